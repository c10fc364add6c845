import { describe, expect, test } from 'vitest';
import { violationsOf, isValid, schemaViolations, validator } from './support.ts';

test.each([
  [{ $schema: 'http://json-schema.org/draft-03/schema#' }, '/$schema', 'draft-03/schema# is unknown'],
  [{ properties: { a: { $ref: '#/$defs/gone' } } }, '/properties/a/$ref', '#/$defs/gone leads to nothing'],
  [{ $defs: { unused: { $ref: '#gone' } } }, '/$defs/unused/$ref', '#gone leads to nothing'],
  [{ items: { $ref: 'https://example.invalid/a' } }, '/items/$ref', 'never fetched'],
  [{ $ref: '#/~2%' }, '/$ref', 'leads to nothing'],
  [{ type: ['string', 'text'] }, '/type/1', 'A type must be one of'],
  [{ required: true }, '/required', 'Expected an array'],
  [{ minLength: -1 }, '/minLength', 'not negative'],
  [{ multipleOf: 0 }, '/multipleOf', 'more than 0'],
  [
    { patternProperties: { '(': {} }, additionalProperties: false },
    '/patternProperties/(',
    'not a valid regular',
  ],
  [{ properties: { a: 'string' } }, '/properties/a', 'must be an object'],
  [{ items: [{}] }, '/items', 'prefixItems'],
  [[], '', 'must be an object'],
  [{ $ref: '#' }, '/$ref', 'never end'],
  [{ anyOf: [{ not: { $ref: '#' } }] }, '/anyOf/0/not/$ref', 'never end'],
  [
    { items: { $ref: '#/$defs/a' }, $defs: { a: { $ref: '#/$defs/b' }, b: { $ref: '#/$defs/a' } } },
    '/$defs/b/$ref',
    'never end',
  ],
])('%j is refused at "%s"', async (schema, pointer, words) => {
  expect(await schemaViolations(schema)).toEqual([[pointer, expect.stringContaining(words)]]);
});

test('a loop in an optional part of a schema fails only the content that enters it', async () => {
  const schema = { properties: { odd: { allOf: [{ $ref: '#/properties/odd' }] } } };
  expect(await violationsOf(schema, { usual: 1 })).toEqual([]);
  expect(await violationsOf(schema, { odd: 1 })).toEqual([['/odd', expect.stringContaining('endless loop')]]);
});

describe('stored schemas', () => {
  const uri = (name) => `https://example.com/${name}`;

  /** Inspects and validates with the versions that `pins` gives each referrer. */
  async function pinned(schema, versions, pins) {
    const text = JSON.stringify(schema);
    const lookUp = async (target, referrer = 'new') => {
      const key = pins[referrer]?.[target];
      return key && { key, text: JSON.stringify(versions[key]) };
    };
    const inspected = await validator.inspect(text, { assertFormat: true, lookUp });
    const references = inspected.references.map(({ uri, key }) => ({
      uri,
      text: JSON.stringify(versions[key]),
    }));
    const load = async () => ({ text, assertFormat: true, references });
    return { ...inspected, validate: (content) => validator.validate(text, load, JSON.stringify(content)) };
  }

  test('are reported with those that they need in turn', async () => {
    const { identifier, references } = await pinned(
      { $id: `${uri('order')}#`, $ref: 'address#/$defs/it' },
      { address1: { $defs: { it: { $ref: 'country' } } }, country1: {} },
      { new: { [uri('address')]: 'address1' }, address1: { [uri('country')]: 'country1' } },
    );
    expect(identifier).toBe(uri('order'));
    expect(references).toEqual([
      { uri: uri('address'), key: 'address1' },
      { uri: uri('country'), key: 'country1' },
    ]);
  });

  test('keep their own pins, even to another version of a schema that the new one uses too', async () => {
    const { validate } = await pinned(
      { properties: { direct: { $ref: uri('code') }, indirect: { $ref: uri('old') } } },
      {
        old1: { $ref: uri('code') },
        code1: { $id: uri('code'), const: 1 },
        code2: { $id: uri('code'), const: 2 },
      },
      { new: { [uri('code')]: 'code2', [uri('old')]: 'old1' }, old1: { [uri('code')]: 'code1' } },
    );
    expect(await validate({ direct: 2, indirect: 1 })).toEqual([]);
    expect(await validate({ direct: 1, indirect: 2 })).toHaveLength(2);
  });

  test('can be named by a relative URI, and keep their own draft', async () => {
    const stored = {
      'pair.json': { $schema: 'http://json-schema.org/draft-04/schema#', items: [{ type: 'string' }] },
    };
    expect(await isValid({ $ref: 'pair.json' }, [1], { stored })).toBe(false);
  });

  test('are limited to 500 for one schema', async () => {
    const many = Array.from({ length: 501 }, (_, index) => uri(index));
    const stored = Object.fromEntries(many.map((name) => [name, {}]));
    expect(await schemaViolations({ allOf: many.map(($ref) => ({ $ref })) }, { stored })).toEqual([
      ['', 'A schema can use at most 500 others.'],
    ]);
  });

  describe('as metaschemas', () => {
    const vocabulary = (name) => `https://json-schema.org/draft/2020-12/vocab/${name}`;
    const using = (metaschema) => ({ stored: { [uri('meta')]: metaschema } });
    const $schema = uri('meta');

    test('check the schemas that name them', async () => {
      expect(await schemaViolations({ $schema }, using({ required: ['title'] }))).toEqual([
        ['', 'The property "title" is missing.'],
      ]);
    });

    test('choose the vocabularies of those schemas alone', async () => {
      const options = using({ $vocabulary: { [vocabulary('core')]: true } });
      expect(await isValid({ $schema, type: 'string' }, 1, options)).toBe(true);
      expect(await isValid({ type: 'string' }, 1, options)).toBe(false);
    });

    test('cannot require an unknown vocabulary', async () => {
      expect(await schemaViolations({ $schema }, using({ $vocabulary: { [uri('magic')]: true } }))).toEqual([
        ['/$schema', expect.stringContaining(uri('magic'))],
      ]);
    });
  });
});
