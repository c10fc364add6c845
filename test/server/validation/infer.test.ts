import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from '../../../json/parse.ts';
import { readSource } from '../../../json/read.ts';
import { stringify } from '../../../json/stringify.ts';
import { inferSchema } from '../../../server/validation/infer.ts';
import { optionalPart } from '../../support/optional-parts.ts';
import { saveSchema } from './support.ts';

const shared = optionalPart('shared');

function inferred(samples) {
  const { $schema, ...rules } = JSON.parse(stringify(inferSchema(parse(JSON.stringify(samples)), 100)));
  expect($schema).toContain('2020-12');
  return rules;
}

async function expectAllValid(samples) {
  const validate = await saveSchema(stringify(inferSchema(samples, 100)));
  for (const sample of samples) expect(await validate(stringify(sample))).toEqual([]);
}

test.each([
  [[1, 2], { type: 'integer' }],
  [[1, 2.5, null], { type: ['number', 'null'] }],
  [[null], {}],
  [[[], ['a', 1]], { type: 'array', items: { type: ['string', 'integer'] } }],
  [[...'ababab', null], { type: ['string', 'null'], enum: ['a', 'b', null] }],
  [[...'abab'], { type: 'string' }],
  [[...'aaaaaa'], { type: 'string' }],
  [[...'aaaaaaaabcd'], { type: 'string' }],
  [['2026-01-31', '2026-02-01'], { type: 'string', format: 'date' }],
  [['2026-01-31', '2026-02-30'], { type: 'string' }],
  [['name@example.com'], { type: 'string', format: 'email' }],
  [['https://example.com'], { type: 'string', format: 'uri' }],
  [['note:x'], { type: 'string' }],
  [
    Array.from({ length: 40 }, (_, n) => ({ [n]: n })),
    { type: 'object', additionalProperties: { type: 'integer' } },
  ],
])('%j gives %j', (samples, schema) => {
  expect(inferred(samples)).toEqual(schema);
});

test('every sample meets the schema that is inferred from it', async () => {
  const word = fc.constantFrom('a', 'b', '$ref', '__proto__', '2026-01-31');
  const similar = fc.dictionary(word, fc.oneof(word, word, fc.array(word), fc.jsonValue({ maxDepth: 2 })));
  const samples = fc.oneof(
    ...[similar, word, fc.jsonValue()].map((each) => fc.array(each, { minLength: 1, maxLength: 30 })),
  );
  await fc.assert(
    fc.asyncProperty(samples, (values) => expectAllValid(parse(JSON.stringify(values)))),
    { numRuns: 200, seed: 1 },
  );
});

test.skipIf(!shared)('real files meet the schema that is inferred from them', async () => {
  const top = join(shared, 'suites', 'schemastore');
  const folders = readdirSync(top)
    .map((name) => join(top, name, 'valid'))
    .filter(existsSync);
  expect(folders.length).toBeGreaterThan(100);
  for (const folder of folders) {
    const read = (fileName) => readSource(readFileSync(join(folder, fileName)), { fileName }).value;
    await expectAllValid(readdirSync(folder).map(read));
  }
});
