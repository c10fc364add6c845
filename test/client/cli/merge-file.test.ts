import { afterAll, expect, test } from 'vitest';
import { removeShells, shell } from './shell.ts';

afterAll(removeShells);

/** Merges three texts from files that, like git's, have no extension. */
async function mergeFile(base, ours, theirs, { flags = '', files = {} } = {}) {
  const recension = shell();
  for (const [name, text] of Object.entries({ base, ours, theirs, ...files })) recension.write(name, text);
  const result = await recension(`merge-file base ours theirs ${flags}`.trim());
  return { ...result, ours: recension.read('ours') };
}

const lines = (...texts) => `${texts.join('\n')}\n`;
const object = (a, b, c) => lines('{', `\t"a": ${a}, // why`, `\t"b": ${b},`, `\t"c": ${c}`, '}');

test('the result is written in our layout, or printed', async () => {
  const texts = ['{"a":1,"b":1,"c":1}', object(2, 1, 1), '{"a":1,"b":1,"c":1.50}'];
  expect(await mergeFile(...texts)).toEqual({ code: 0, out: '', err: '', ours: object(2, 1, '1.50') });
  expect(await mergeFile(...texts, { flags: '-p' })).toMatchObject({
    out: object(2, 1, '1.50'),
    ours: texts[1],
  });
});

test('only the place that conflicts is marked, with our line ends', async () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const { code, err, ours } = await mergeFile(object(1, 1, 1), crlf(object(2, 2, 1)), object(1, 3, 3));
  expect([code, err]).toEqual([5, expect.stringContaining('conflict in /b.')]);
  const marked = ['<<<<<<< ours', '\t"b": 2,', '=======', '\t"b": 3,', '>>>>>>> theirs'];
  expect(ours).toBe(crlf(lines('{', '\t"a": 2, // why', ...marked, '\t"c": 3', '}')));
});

test('YAML is told from its text, and keeps the comments of both sides', async () => {
  const yaml = (a, c) => lines(`a: ${a}`, 'b: 1', `c: ${c}`);
  const { ours } = await mergeFile(yaml(1, 1), yaml('2 # ours', 1), yaml(1, '3 # theirs'));
  expect(ours).toBe(yaml('2 # ours', '3 # theirs'));
});

test('our layout and comments stay when a program has written their file anew', async () => {
  const file = (a, b) => lines('{', '\t// note', `\t"a": ${a},`, `\t"b": ${b}`, '}');
  expect((await mergeFile(file(1, 1), file(2, 1), '{"a":1,"b":3}')).ours).toBe(file(2, 3));
  const deleted = (text) => text.replace('\t// note\n', '');
  expect((await mergeFile(file(1, 1), file(2, 1), deleted(file(1, 3)))).ours).toBe(deleted(file(2, 3)));
});

test('comments that cannot be combined are a conflict', async () => {
  const { code, ours } = await mergeFile('a: 1 # old\n', 'a: 1 # ours\n', 'a: 1 # theirs\n');
  expect([code, ours]).toEqual([
    5,
    lines('<<<<<<< ours', 'a: 1 # ours', '=======', 'a: 1 # theirs', '>>>>>>> theirs'),
  ]);
});

test.each([
  ['JSON', '{"b":1,"a":1}', '{"b":2,"a":1}', '{"a":1,"b":1}', '{"a":1,"b":2}'],
  ['YAML', 'b: 1\na: 1\n', 'b: 2\na: 1\n', 'a: 1\nb: 1\n', 'a: 1\nb: 2\n'],
])('their sorting of the keys of %s is kept', async (_, base, ours, theirs, expected) => {
  expect((await mergeFile(base, ours, theirs)).ours).toBe(expected);
});

test('a file that both sides added has an empty base', async () => {
  expect(await mergeFile('', '{"a":1}', '{"b":2}')).toMatchObject({ code: 0, ours: '{"a":1,"b":2}' });
  expect((await mergeFile('', '{}', '[1]')).code).toBe(5);
});

test('a schema is read, with the files that it refers to', async () => {
  const files = {
    'in/schema.json': '{"$id":"https://example.com/s","$ref":"set.yaml"}',
    'in/set.yaml': 'uniqueItems: true',
  };
  const texts = ['[]', '["x","y"]', '["y","x"]'];
  expect((await mergeFile(...texts)).code).toBe(5);
  expect(await mergeFile(...texts, { flags: '--schema in/schema.json', files })).toMatchObject({
    code: 0,
    err: '',
  });
});

test('a broken file is named, and ours is left alone', async () => {
  const { code, err, ours } = await mergeFile('{"a":1}', '{"a":2}', '{"a" 3}');
  expect([code, ours]).toEqual([6, '{"a":2}']);
  expect(err).toContain('theirs: Line 1');
});
