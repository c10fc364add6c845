import { expect, test, vi } from 'vitest';
import { ValidationTimeoutError, Validator } from '../../../server/validation/validator.ts';
import { violationsOf, schemaViolations, saveSchema } from './support.ts';

/** Whether a promise settles before the event loop turns, as it cannot if it waits for another thread. */
const settlesAtOnce = (promise) =>
  Promise.race([promise.then(() => true), new Promise((resolve) => setImmediate(resolve, false))]);

const backtrackingInput = JSON.stringify(`${'a'.repeat(40)}!`);

test('an ordinary document is validated on the main thread', async () => {
  const validate = await saveSchema({
    items: { properties: { id: { pattern: '^[a-z]\\-[0-9]$' }, on: { format: 'date' } } },
  });
  const result = validate(Array(60).fill({ id: 'a-1', on: '2026-01-02' }));
  expect(await settlesAtOnce(result)).toBe(true);
  expect(await result).toEqual([]);
});

test('a pattern that would backtrack for hours gets its answer at once', async () => {
  const result = (await saveSchema({ pattern: '^(\\w+\\s?)*$' }))(backtrackingInput);
  expect(await settlesAtOnce(result)).toBe(true);
  expect(await result).toEqual([['', 'Expected text that matches the pattern ^(\\w+\\s?)*$.']]);
});

const doubling = Object.fromEntries(
  Array.from({ length: 60 }, (_, level) => [
    level,
    { allOf: Array(2).fill({ $ref: `#/$defs/${level + 1}` }) },
  ]),
);

test.each([
  ['a pattern that only backtracking can match', { pattern: '^(?=a)(\\w+\\s?)*$' }],
  ['a schema that doubles its work sixty times', { $ref: '#/$defs/0', $defs: { ...doubling, 60: true } }],
])('%s is stopped, while other content is served', async (_, schema) => {
  const slow = (await saveSchema(schema))(backtrackingInput).catch((error) => error);
  expect(await settlesAtOnce(slow)).toBe(false);
  expect(await Promise.race([slow, violationsOf({ type: 'string' }, backtrackingInput)])).toEqual([]);
  expect(await slow).toBeInstanceOf(ValidationTimeoutError);
});

test('a recursive oneOf does not multiply its work at each level', async () => {
  const operation = (name) => ({ type: 'object', properties: { of: { $ref: '#' }, op: { const: name } } });
  const validate = await saveSchema({ oneOf: [{ type: 'number' }, ...['abs', 'neg', 'sin'].map(operation)] });
  expect(await validate('{"of":'.repeat(200) + '1' + ',"op":"sin"}'.repeat(200))).toEqual([]);
});

test('large content is validated on a worker', async () => {
  const result = (await saveSchema({ uniqueItems: true }))([...Array(30_000).keys(), 7]);
  expect(await settlesAtOnce(result)).toBe(false);
  expect(await result).toEqual([['/30000', 'This item repeats an earlier one.']]);
});

test('a large schema is inspected and used like a small one', async () => {
  const description = 'long '.repeat(40_000);
  expect(await schemaViolations({ description, $ref: '#/gone' })).toEqual([['/$ref', expect.any(String)]]);
  expect(await violationsOf({ description, $ref: 'a' }, 1, { stored: { a: { type: 'null' } } })).toEqual([
    ['', 'Expected null.'],
  ]);
});

test('a schema is loaded once, until many others push it out of the cache', async () => {
  const validator = new Validator();
  const loadBundle = async () => ({ text: '{}', assertFormat: true, references: [] });
  const load = vi.fn(loadBundle);
  await validator.validate('first', load, '1');
  await validator.validate('first', load, '2');
  expect(load).toHaveBeenCalledTimes(1);
  for (let other = 0; other < 1000; other++) await validator.validate(String(other), loadBundle, '1');
  await validator.validate('first', load, '3');
  expect(load).toHaveBeenCalledTimes(2);
});
