import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import { optionalPart } from '../../support/optional-parts.ts';
import { knownFailures } from './known-failures.ts';
import { saveSchema } from './support.ts';

const shared = optionalPart('shared');
const path = (...parts) => join(shared, 'suites', ...parts);
const read = (...parts) => readFileSync(path(...parts), 'utf8');
const jsonFiles = (...parts) =>
  existsSync(path(...parts))
    ? readdirSync(path(...parts), { recursive: true }).filter((name) => name.endsWith('.json'))
    : [];

const dialects = {
  draft4: 'http://json-schema.org/draft-04/schema#',
  draft6: 'http://json-schema.org/draft-06/schema#',
  draft7: 'http://json-schema.org/draft-07/schema#',
  'draft2019-09': 'https://json-schema.org/draft/2019-09/schema',
  'draft2020-12': 'https://json-schema.org/draft/2020-12/schema',
};

/** The suite names the draft by folder, where a user would name it in `$schema`. */
const inDialect = (schema, draft) =>
  stringify(schema instanceof Map ? new Map([['$schema', dialects[draft]], ...schema]) : schema);

function groupsIn(folder, draft, assertFormat) {
  const remotes = jsonFiles('json-schema/remotes').map((file) => [
    `http://localhost:1234/${file}`,
    inDialect(parse(read('json-schema/remotes', file)), draft),
  ]);
  const options = { assertFormat, stored: Object.fromEntries(remotes) };
  return jsonFiles(folder, draft).flatMap((file) =>
    parse(read(folder, draft, file)).map((group) => ({
      schema: inDialect(group.get('schema'), draft),
      options,
      cases: group.get('tests').map((example) => ({
        name: `${file}: ${group.get('description')}: ${example.get('description')}`,
        content: stringify(example.get('data')),
        valid: example.get('valid'),
      })),
    })),
  );
}

/** Expects exactly the known failures to fail, so a listed case that passes fails the test too. */
async function expectResults(suite, groups) {
  const wrong = {};
  let count = 0;
  for (const { schema, options, cases } of groups) {
    const validate = await saveSchema(schema, options).catch((error) => () => Promise.reject(error));
    for (const { name, content, valid } of cases) {
      const outcome = await validate(content).catch(String);
      if (typeof outcome === 'string' || (outcome.length === 0) !== valid)
        wrong[`${suite}/${name}`] = outcome;
      count++;
    }
  }
  const listed = Object.keys(knownFailures).filter((name) => name.startsWith(`${suite}/`));
  expect(wrong).toEqual(Object.fromEntries(listed.map((name) => [name, expect.anything()])));
  expect(count).toBeGreaterThan(500);
}

describe.skipIf(!shared)('the public suites', () => {
  // The required tests take `format` as an annotation.
  test.each(Object.keys(dialects))('the required tests of %s pass', (draft) =>
    expectResults(draft, groupsIn('json-schema/tests', draft, false)),
  );

  test.each(['draft7', 'draft2020-12'])('the optional tests of %s pass, with formats asserted', (draft) =>
    expectResults(`optional/${draft}`, groupsIn('json-schema-optional', draft, true)),
  );

  test('the examples of real schemas get the expected results', async () => {
    const names = readdirSync(path('schemastore')).filter((name) =>
      existsSync(path('schemastore', name, 'schema.json')),
    );
    const groups = names.map((name) => ({
      schema: read('schemastore', name, 'schema.json'),
      cases: ['valid', 'invalid'].flatMap((result) =>
        jsonFiles('schemastore', name, result).map((file) => ({
          name: `${name}/${result}/${file}`,
          content: stringify(parse(read('schemastore', name, result, file))),
          valid: result === 'valid',
        })),
      ),
    }));
    await expectResults('schemastore', groups);
  });
});
