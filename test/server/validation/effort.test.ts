import { expect, test, vi } from 'vitest';
import { ValidationTimeout, Validator } from '../../../server/validation/validator.ts';
import { faults, refusal, save } from './support.ts';

/** Whether a promise settles before the event loop turns, as it cannot if it waits for another thread. */
const settlesAtOnce = (promise) =>
  Promise.race([promise.then(() => true), new Promise((resolve) => setImmediate(resolve, false))]);

const trap = JSON.stringify(`${'a'.repeat(40)}!`);

test('an ordinary document is judged on the calling thread', async () => {
  const validate = await save({
    items: { properties: { id: { pattern: '^[a-z]\\-[0-9]$' }, on: { format: 'date' } } },
  });
  const verdict = validate(Array(60).fill({ id: 'a-1', on: '2026-01-02' }));
  expect(await settlesAtOnce(verdict)).toBe(true);
  expect(await verdict).toEqual([]);
});

test('a pattern that would backtrack for hours gets its answer at once', async () => {
  const verdict = (await save({ pattern: '^(\\w+\\s?)*$' }))(trap);
  expect(await settlesAtOnce(verdict)).toBe(true);
  expect(await verdict).toEqual([['', 'Expected text that matches the pattern ^(\\w+\\s?)*$.']]);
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
  const slow = (await save(schema))(trap).catch((error) => error);
  expect(await settlesAtOnce(slow)).toBe(false);
  expect(await Promise.race([slow, faults({ type: 'string' }, trap)])).toEqual([]);
  expect(await slow).toBeInstanceOf(ValidationTimeout);
});

test('a recursive choice does not multiply its work at each level', async () => {
  const operation = (name) => ({ type: 'object', properties: { of: { $ref: '#' }, op: { const: name } } });
  const validate = await save({ oneOf: [{ type: 'number' }, ...['abs', 'neg', 'sin'].map(operation)] });
  expect(await validate('{"of":'.repeat(200) + '1' + ',"op":"sin"}'.repeat(200))).toEqual([]);
});

test('large content gets its verdict from another thread', async () => {
  const verdict = (await save({ uniqueItems: true }))([...Array(30_000).keys(), 7]);
  expect(await settlesAtOnce(verdict)).toBe(false);
  expect(await verdict).toEqual([['/30000', 'This item repeats an earlier one.']]);
});

test('a large schema is inspected and used like a small one', async () => {
  const description = 'long '.repeat(40_000);
  expect(await refusal({ description, $ref: '#/gone' })).toEqual([['/$ref', expect.any(String)]]);
  expect(await faults({ description, $ref: 'a' }, 1, { stored: { a: { type: 'null' } } })).toEqual([
    ['', 'Expected null.'],
  ]);
});

test('rules are loaded once, until many others push them out of the cache', async () => {
  const validator = new Validator();
  const rules = async () => ({ text: '{}', assertFormat: true, references: [] });
  const load = vi.fn(rules);
  await validator.validate('first', load, '1');
  await validator.validate('first', load, '2');
  expect(load).toHaveBeenCalledTimes(1);
  for (let other = 0; other < 1000; other++) await validator.validate(String(other), rules, '1');
  await validator.validate('first', load, '3');
  expect(load).toHaveBeenCalledTimes(2);
});
