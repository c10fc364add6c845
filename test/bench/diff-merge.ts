// Shows how reading, diff and merge grow with a document's size. Run: npx tsx test/bench/diff-merge.ts
import assert from 'node:assert';
import { diff } from '../../json/diff.ts';
import { merge } from '../../json/merge.ts';
import { parse } from '../../json/parse.ts';

const ITEMS_PER_MB = 9_500;
const SIZES = [1, 3, 10];

function fastest(action, runs = 3) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    action();
    return performance.now() - start;
  });
  return Math.min(...times);
}

// Each version is parsed from its own text, as on the server, so that no two share a part.
const read = (items) => parse(JSON.stringify({ items }));

function fewEdits(key, megabytes) {
  const item = (n) => ({
    [key]: `item ${n}`,
    price: n % 997,
    tags: ['made', 'up'],
    note: 'Made-up data, to fill out the item a little.',
  });
  const items = Array.from({ length: megabytes * ITEMS_PER_MB }, (_, n) => item(n));
  const edited = (at) =>
    items
      .with(at, { ...items[at], price: -1 })
      .toSpliced(-at, 0, item(-at))
      .toSpliced(at * 2, 1)
      .toSpliced(-at * 3, 0, items[at * 2]);
  const text = JSON.stringify({ items });
  const [base, ...sides] = [items, edited(10), edited(100)].map(read);
  return {
    'JSON.parse': fastest(() => JSON.parse(text)),
    parse: fastest(() => parse(text)),
    diff: fastest(() => assert.equal(diff(base, sides[0]).length, 3)),
    merge: fastest(() => assert.equal(merge(base, sides).conflicts.length, 0)),
  };
}

function unlike(itemAt, length) {
  const [base, ...sides] = [0, 1, 2].map((side) =>
    read(Array.from({ length }, (_, n) => itemAt(n, side, length))),
  );
  return { diff: fastest(() => diff(base, sides[0]), 1), merge: fastest(() => merge(base, sides), 1) };
}

function show(title, sizes, measure) {
  const results = sizes.map(measure);
  const cell = (name, time) => `${time.toFixed(0)} ms (×${(time / results[0][name]).toFixed(1)})`;
  const row = (times) =>
    Object.fromEntries(Object.entries(times).map(([name, time]) => [name, cell(name, time)]));
  console.log(title);
  console.table(Object.fromEntries(sizes.map((size, index) => [size, row(results[index])])));
}

show('A few edits, items with ids, by megabytes', SIZES, (size) => fewEdits('id', size));
show('A few edits, items without ids, by megabytes', SIZES, (size) => fewEdits('text', size));

const scramble = (n, side) => Math.floor(Math.abs(Math.sin(n * (side + 1.3))) * 1e9);
for (const [title, itemAt] of Object.entries({
  'Nothing in common': (n, side) => ({ text: `${side} ${n}`, size: scramble(n, side) }),
  'Random digits': (n, side) => scramble(n, side) % 10,
  'The same items in other orders': (n, side, length) => (n * [1, 7919, 104729][side]) % length,
})) {
  show(`${title}, by items`, [5_000, 50_000], (length) => unlike(itemAt, length));
}
