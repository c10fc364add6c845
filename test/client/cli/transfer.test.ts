import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { addDocument, lineOf, schemaA, startWorld } from '../../support/world.ts';
import { hal, serve } from '../core/serve.ts';
import { removeShells, shell, shellOf } from './shell.ts';

let world, admin;
beforeAll(async () => (world = await startWorld()));
beforeEach(() => void (admin = shellOf(world.admin)));
afterAll(removeShells);

async function contentsOf(schema) {
  const contents = new Map();
  for await (const item of schema
    .follow('documents')
    .follow('search', { variables: { view: 'detail' } })
    .items())
    contents.set(item.data.name, item.source('/content'));
  return contents;
}

it('imports a folder as people save it, locates each failure, and creates nothing twice', async () => {
  const schema = await world.addSchema('mixed', schemaA);
  admin.write('in/a.json', Buffer.from('\ufeff{"x": 1.10, // made up\r\n"y": true,}', 'utf16le'));
  admin.write('in/deep/b.yml', 'x: 2\ny: false\nz: no\n');
  admin.write('in/rows.jsonl', '{"name":"c","x":3,"y":true}\n\n{"name":"d","x":"many","y":true}\n');
  admin.write('in/invalid.json', '{\n  "y": true,\n  "x": "many"\n}');
  admin.write('in/latin.json', Buffer.from('{"z": "café"}', 'latin1'));
  admin.write('in/.hidden.json', '{}');
  admin.write('in/notes.txt', 'Not data.');

  expect(await admin('import mixed in --dry-run')).toMatchObject({
    code: 6,
    out: '3 would be created, 0 unchanged, 3 failed.\n',
  });
  expect((await contentsOf(schema)).size).toBe(0);
  const { code, err } = await admin('import mixed in');
  expect(code).toBe(6);
  for (const said of [
    'in/invalid.json:3:8: /x',
    'in/rows.jsonl:3:17: /x',
    'in/latin.json: Line 1, column 11',
    'in/notes.txt',
    'comments were dropped',
  ])
    expect(err).toContain(said);
  expect(Object.fromEntries(await contentsOf(schema))).toEqual({
    a: '{"x":1.10,"y":true}',
    'deep/b': '{"x":2,"y":false,"z":"no"}',
    c: '{"name":"c","x":3,"y":true}',
  });
  expect(JSON.parse((await admin('import mixed in --json')).out)).toMatchObject({
    created: 0,
    unchanged: 3,
    failed: 3,
  });
});

it('picks names and content by pointer, from arrays and from standard input', async () => {
  const schema = await world.addSchema('picked');
  admin.write('a.json', '[{"id": 1, "body": [1]}]');
  admin.write('b.yaml', '- {id: two, body: [2]}\n- {body: [0]}\n');
  const { code, err } = await admin('import picked a.json b.yaml - --records --name /id --content /body', {
    input: '{"id":"3","body":null}\n',
  });
  expect([code, err]).toEqual([6, expect.stringContaining('b.yaml: Line 2')]);
  expect(Object.fromEntries(await contentsOf(schema))).toEqual({ 1: '[1]', two: '[2]', 3: 'null' });
});

it('does not take an empty file for a finished import', async () => {
  await world.addSchema('empty');
  admin.write('none.JSONL', '\n');
  expect(await admin('import empty none.JSONL')).toMatchObject({
    code: 6,
    err: expect.stringContaining('no records'),
  });
});

it('exports any name to a file of its own inside the folder, and imports it back the same', async () => {
  const names = [
    '../../out',
    '/etc/x',
    'a\\b',
    'a/b',
    'a_b',
    'C:x',
    'Foo',
    'foo',
    'foo-2',
    'FOO.',
    'NUL',
    'con.txt',
    '.git',
    '-rf',
    'e\u0301',
    'ß',
    'ẞ',
    'ss',
    'a\nb\u2028',
    'recension.names',
    '語'.repeat(150),
    `${'語'.repeat(150)}!`,
  ];
  const schema = await world.addSchema('odd');
  for (const [index, name] of names.entries())
    await schema
      .follow('documents')
      .submit({ name, text: `{"2":${index}.10,"1":"\u2028","name":"x","content":1}` });
  const exported = await admin('export odd out --role editor_1', { terminal: true });
  expect(exported).toMatchObject({ code: 0, err: expect.stringContaining('Exporting') });
  await admin.ok('export odd out --role editor_1');
  await admin.ok('export odd all.jsonl --role editor_1');

  expect(
    readdirSync(admin.base, { recursive: true })
      .filter((path) => !path.startsWith('work/out/'))
      .sort(),
  ).toEqual(['work', 'work/all.jsonl', 'work/out']);
  const files = readdirSync(join(admin.cwd, 'out')).filter((file) => file.endsWith('.json'));
  expect(new Set(files.map((file) => file.normalize('NFD').toLowerCase())).size).toBe(names.length);
  expect(files).toHaveLength(names.length);
  for (const file of files) expect(file).not.toMatch(/[<>:"/\\|?*\p{Cc}]|^[-.]|^(nul|con)\./iu);

  for (const [copy, paths] of [
    ['from folder', ['out']],
    ['from files', files.map((file) => `out/${file}`)],
    ['from lines', ['all.jsonl']],
  ]) {
    const target = await world.addSchema(copy);
    await admin.ok(['import', copy, ...paths]);
    expect(await contentsOf(target)).toEqual(await contentsOf(schema));
  }
});

it('overwrites no file that is not its own, and follows no link out of the folder', async () => {
  const schema = await world.addSchema('careful');
  for (const name of ['mine', 'linked', 'listed']) await addDocument(schema, name, { name });
  const outside = join(admin.base, 'outside.json');
  writeFileSync(outside, 'untouched');
  admin.write('out/MINE.json', 'untouched');
  symlinkSync(outside, join(admin.cwd, 'out/linked.json'));
  const listed = (file, name) => `${JSON.stringify({ file, schema: 'careful', name })}\n`;
  admin.write(
    'out/recension.names',
    listed('../../outside.json', 'listed') + listed('linked.json', 'linked'),
  );

  await admin.ok('export careful out --role reviewer');
  expect([readFileSync(outside, 'utf8'), admin.read('out/MINE.json')]).toEqual(['untouched', 'untouched']);
  expect(
    ['mine-2', 'linked', 'listed'].map((stem) => JSON.parse(admin.read(`out/${stem}.json`)).name),
  ).toEqual(['mine', 'linked', 'listed']);
});

it('fails on an export that is cut off, and keeps the file that was there', async () => {
  const failing = await serve({
    '/': { body: hal({ schemas: '/schemas' }) },
    '/schemas': { body: hal({ find: '/schema{?name}' }) },
    '/schema': { body: hal({ export: '/export{?role}' }, { name: 's' }) },
    '/export': (_, response) => void response.write('{"name":"a","content":1}\n', () => response.destroy()),
  });
  const user = shell({ RECENSION_URL: failing.url });
  user.write('all.jsonl', 'earlier');
  expect((await user('export s all.jsonl')).code).toBe(7);
  expect([readdirSync(user.cwd), user.read('all.jsonl')]).toEqual([['all.jsonl'], 'earlier']);
});

it('does not export over a file that was edited since, unless forced', async () => {
  const schema = await world.addSchema('edited');
  for (const name of ['edited', 'commented']) await addDocument(schema, name, { x: 1 });
  await admin.ok('export edited out --role reviewer');
  admin.write('out/edited.json', '{"x": 5}');
  admin.write('out/commented.json', '{"x": 1} // why');
  for (const name of ['edited', 'commented'])
    await lineOf(world.admin, 'reviewer', name, 'edited').submit({ content: { x: 2 } });

  expect(await admin('export edited out --role reviewer')).toMatchObject({
    code: 5,
    err: expect.stringContaining('edited.json was edited'),
  });
  expect([admin.read('out/edited.json'), admin.read('out/commented.json')]).toEqual([
    '{"x": 5}',
    '{"x": 2} // why',
  ]);
  await admin.ok('export edited out --role reviewer --force');
  expect(admin.read('out/edited.json')).toBe('{"x": 2}');
});

it('tells edited files from old ones in a folder whose manifest has no digests', async () => {
  const schema = await world.addSchema('earlier');
  let manifest = '';
  for (const [name, x] of [
    ['old', 1],
    ['edited', 5],
  ]) {
    await addDocument(schema, name, { x: 1 });
    await lineOf(world.admin, 'reviewer', name, 'earlier').submit({ content: { x: 2 }, final: true });
    admin.write(`out/${name}.json`, `{"x": ${x}}`);
    manifest += `${JSON.stringify({ file: `${name}.json`, schema: 'earlier', name })}\n`;
  }
  admin.write('out/recension.names', manifest);
  expect((await admin('export earlier out')).code).toBe(5);
  expect([admin.read('out/old.json'), admin.read('out/edited.json')]).toEqual(['{"x": 2}', '{"x": 5}']);
});

it('exports to a .csv file as CSV', async () => {
  await addDocument(await world.addSchema('table'), 'a', { text: 'two\n"lines"' });
  expect(await admin.ok('export table out.csv --role reviewer')).toBe('Exported 1 to out.csv.\n');
  expect(admin.read('out.csv')).toMatch(/name,.*text\r\na,"two\r?\n""lines"""\r\n$/);
});
