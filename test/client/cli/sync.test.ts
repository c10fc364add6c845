import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { addDocument, documentOf, lineOf, namesIn, startWorld } from '../../support/world.ts';
import { removeShells, shellOf } from './shell.ts';

let world, users;
let count = 0;

beforeAll(async () => {
  world = await startWorld({ layout: 'opaque' });
  users = {
    admin: world.admin,
    editor: await world.addUser('editor'),
    reviewer: await world.addUser('reviewer'),
  };
});
afterEach(() => vi.restoreAllMocks());
afterAll(removeShells);

/** A new schema, and a folder `in` with these files that an administrator has synced with it. */
async function synced(files = { 'a.json': '{"x": 1, "y": 1}' }, settings = {}) {
  const name = `s${++count}`;
  const schema = await world.addSchema(name, { properties: { x: { type: 'number' } } }, settings);
  await schema.follow('assignments').submit({ user: 'editor', role: 'editor_1' });
  await schema.follow('assignments').submit({ user: 'reviewer', role: 'reviewer' });
  const shell = shellOf(world.admin);
  for (const [path, text] of Object.entries(files)) shell.write(`in/${path}`, text);
  const line = (role, document = 'a') => lineOf(world.admin, role, document, name);
  const sync = (user, flags = '') =>
    shell(`sync ${name} in ${flags}`.trim(), { env: { RECENSION_TOKEN: users[user].token } });
  expect(await sync('admin')).toMatchObject({ code: 0, err: '' });
  return {
    schema,
    shell,
    sync,
    line,
    path: (path) => join(shell.cwd, 'in', path),
    read: (path = 'a.json') => shell.read(`in/${path}`),
    write: (text, path = 'a.json') => shell.write(`in/${path}`, text),
    document: (document = 'a') => documentOf(world.admin, document, name),
    head: async (role = 'editor_1') => (await (await line(role)).refresh()).data,
    finalise: (content, document) => line('reviewer', document).submit({ content, final: true }),
  };
}

const snapshot = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => [path, statSync(join(folder, path))])
    .map(([path, stats]) => [path, stats.isFile() && [stats.ino, stats.mtimeMs, stats.size]]);

const says = (text) => expect.stringContaining(text);

it('makes documents of new files and files of new documents, and then touches nothing', async () => {
  const { schema, sync, read, path } = await synced({ 'de/menu.yaml': 'x: 1\n', 'b.jsonc': '{} // none' });
  await addDocument(schema, 'fr/menu', { x: 2 });
  expect((await sync('editor')).out).toBe('1 written, 2 unchanged.\n');
  expect(await namesIn(schema.follow('documents'))).toEqual(['b', 'de/menu', 'fr/menu']);
  expect(read('fr/menu.json')).toBe('{\n  "x": 2\n}\n');

  const before = snapshot(path(''));
  expect(await sync('editor')).toEqual({ code: 0, out: '3 unchanged.\n', err: '' });
  expect(snapshot(path(''))).toEqual(before);
});

it('writes a final by the smallest edit, and changes no other file that was there', async () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const { sync, finalise, read, path } = await synced({
    'a.json': utf16('{\r\n\t"y": 1, // why\r\n\t"x": 1\r\n}'),
    'b.yml': "# top\nx: 1\nz: 'old' # why\n",
  });
  chmodSync(path('b.yml'), 0o755);
  const [log] = readdirSync(path('.recension'));
  const record = read(`.recension/${log}`);
  await finalise({ x: 2, y: 1 });
  await finalise({ x: 1, z: 'new' }, 'b');

  expect((await sync('editor')).out).toBe('2 written, 0 unchanged.\n');
  expect(readFileSync(path('a.json'))).toEqual(utf16('{\r\n\t"y": 1, // why\r\n\t"x": 2\r\n}'));
  expect(read('b.yml')).toBe("# top\nx: 1\nz: 'new' # why\n");
  expect(statSync(path('b.yml')).mode & 0o777).toBe(0o755);
  expect(read(`.recension/${log}`)).toBe(record);
});

it("saves a changed file in the user's line once, and a change back too", async () => {
  const { sync, write, head } = await synced();
  write('{"x": 9007199254740993, "y": 1}');
  expect((await sync('editor', '-m Count')).out).toBe('1 saved, 0 unchanged.\n');
  expect((await sync('editor')).out).toBe('1 unchanged.\n');
  write('{"y": 1, /* moved */ "x": 9007199254740993.0}');
  expect((await sync('editor')).out).toBe('1 unchanged.\n');
  write('{"x": 1, "y": 1}');
  await sync('editor');
  expect(await head()).toMatchObject({ number: 2, content: { x: 1, y: 1 } });
});

it('asks a user with several lines for the role, and then follows that line', async () => {
  const { sync, write, read, line, head } = await synced();
  write('{"x": 2, "y": 1}');
  expect(await sync('admin')).toMatchObject({ code: 2, err: says('--role') });
  await line('editor_2').submit({ content: { x: 1, y: 3 } });
  expect((await sync('admin', '--role editor_2')).out).toBe('1 merged, 0 unchanged.\n');
  expect([read(), (await head('editor_2')).content]).toEqual(['{"x": 2, "y": 3}', { x: 2, y: 3 }]);
});

describe('where both sides changed', () => {
  it('merges from the last sync, also when the final took the earlier edit by hand', async () => {
    const { sync, write, read, finalise, head } = await synced();
    write('{"x": 2, "y": 1}');
    await sync('editor');
    await finalise({ x: 2, y: 5 });
    write('{"x": 3, "y": 1}');
    expect((await sync('editor')).out).toBe('1 merged, 0 unchanged.\n');
    expect([read(), (await head()).content]).toEqual(['{"x": 3, "y": 5}', { x: 3, y: 5 }]);
    expect((await sync('editor')).out).toBe('1 unchanged.\n');
  });

  it.each([
    ['file', '{"x": 3, "y": 5}'],
    ['server', '{"x": 2, "y": 5}'],
  ])('leaves both as they were in a conflict, until --prefer %s', async (side, result) => {
    const { sync, write, read, finalise, head } = await synced();
    await finalise({ x: 2, y: 5 });
    write('{"x": 3, "y": 1}');
    expect(await sync('editor')).toMatchObject({
      code: 5,
      err: says('in/a.json: The file and its document both changed /x.'),
    });
    expect([read(), (await head()).number]).toEqual(['{"x": 3, "y": 1}', 0]);
    expect((await sync('editor', `--prefer ${side}`)).code).toBe(0);
    expect(read()).toBe(result);
  });

  it("keeps a draft that was saved in the user's line elsewhere", async () => {
    const { sync, write, read, line, head } = await synced();
    await line('editor_1').submit({ content: { x: 7, y: 7 } });
    write('{"x": 2, "y": 1}');
    expect(await sync('editor')).toMatchObject({ code: 5, err: says('the line "editor_1" both changed /x') });
    await sync('editor', '--prefer file');
    expect([read(), (await head()).content]).toEqual(['{"x": 2, "y": 7}', { x: 2, y: 7 }]);
  });

  it('takes any difference for a conflict when there is no record', async () => {
    const { sync, read, path, finalise } = await synced({ 'a.json': '{"x": 1}', 'b.json': '{}' });
    await finalise({ x: 2 });
    rmSync(path('.recension'), { recursive: true });
    expect(await sync('editor')).toMatchObject({ code: 5, out: '1 unchanged, 1 in conflict.\n' });
    expect(read()).toBe('{"x": 1}');
  });
});

it('changes a final only when asked, and not for a file that is refused', async () => {
  const { sync, write, finalise, head } = await synced();
  await finalise({ x: 1, y: 1 });
  await sync('reviewer');
  write('{\n"x": "many"}');
  expect(await sync('reviewer')).toMatchObject({ code: 5, err: says('--reopen') });
  expect(await sync('reviewer', '--reopen')).toMatchObject({ code: 6, err: says('in/a.json:2:6') });
  expect(await head('reviewer')).toMatchObject({ number: 1, final: true });
  write('{"x": 2}');
  expect((await sync('reviewer', '--reopen --final')).code).toBe(0);
  expect(await head('reviewer')).toMatchObject({ number: 3, final: true, content: { x: 2 } });
});

it('does not send a file back to initial when its final is reopened', async () => {
  const { sync, read, finalise, line } = await synced();
  await finalise({ x: 2, y: 1 });
  await sync('editor');
  await line('reviewer').submit({}, { form: 'reopen' });
  expect([(await sync('editor')).out, read()]).toEqual(['1 unchanged.\n', '{"x": 2, "y": 1}']);
});

it('keeps hidden values in the file and on the server, and does not vouch for them to others', async () => {
  const text = (x, y) => `{"x": ${x}, "secret": 1, "items": [{"id": 1, "cost": 5, "y": ${y}}]}`;
  const fieldRules = ['/secret', '/items/*/cost'].map((pointer) => ({
    role: 'editor_1',
    pointer,
    access: 'hidden',
  }));
  const { sync, write, read, finalise, head } = await synced({ 'a.json': text(1, 1) }, { fieldRules });
  await finalise({ ...JSON.parse(text(2, 1)), secret: 2 });
  await sync('editor');
  expect(read()).toBe(text(2, 1));
  write(text(2, 3));
  expect((await sync('editor')).out).toBe('1 saved, 0 unchanged.\n');
  expect([read(), (await head()).content]).toEqual([text(2, 3), { ...JSON.parse(text(2, 3)), secret: 2 }]);
  expect((await sync('reviewer')).code).toBe(5);
});

it('reports two files of one name, an unreadable file and a refused one, and goes on', async () => {
  const { sync, write, schema } = await synced();
  write('x: 2', 'a.yaml');
  write('{"x": ', 'cut.json');
  write('{"x": "many"}', 'invalid.json');
  write('{}', 'good.json');
  const { code, out, err } = await sync('admin');
  expect([code, out]).toEqual([5, '1 created, 0 unchanged, 2 in conflict, 2 failed.\n']);
  for (const said of [
    'in/a.json: It has the same name as a.yaml',
    'in/cut.json: Line 1',
    'in/invalid.json:1:7',
  ])
    expect(err).toContain(said);
  expect(await namesIn(schema.follow('documents'))).toEqual(['a', 'good']);
});

it('follows a renamed document, and a file that changed its format', async () => {
  const { sync, document, finalise, read, path } = await synced({
    'a.json': '{"x": 1}',
    'b.json': '{"x": 1}',
  });
  await document().submit({ name: 'renamed' });
  renameSync(path('b.json'), path('b.yaml'));
  await finalise({ x: 2 }, 'renamed');
  await finalise({ x: 3 }, 'b');
  expect((await sync('admin')).out).toBe('2 written, 0 unchanged.\n');
  expect([read(), read('b.yaml')]).toEqual(['{"x": 2}', '{"x": 3}']);
});

describe('deleting', () => {
  it('is reported on either side, and done only with --delete', async () => {
    const { sync, schema, document, path } = await synced({ 'a.json': '{}', 'b.json': '{}', 'c.json': '{}' });
    rmSync(path('a.json'));
    await document('b').submit({}, { form: 'delete' });
    await document('c').submit({}, { form: 'purge' });
    expect(await sync('admin')).toMatchObject({
      code: 0,
      out: '3 skipped, 0 unchanged.\n',
      err: says('--delete'),
    });
    expect([existsSync(path('b.json')), await namesIn(schema.follow('documents'))]).toEqual([true, ['a']]);
    expect((await sync('admin', '--delete')).out).toBe('1 withdrawn, 2 deleted, 0 unchanged.\n');
    expect([readdirSync(path('')), await namesIn(schema.follow('documents'))]).toEqual([['.recension'], []]);
  });

  it('conflicts with a change on the other side', async () => {
    const { sync, document, path, write, finalise } = await synced({ 'a.json': '{}', 'b.json': '{}' });
    rmSync(path('a.json'));
    await finalise({ x: 1 });
    await document('b').submit({}, { form: 'delete' });
    write('{"x": 1}', 'b.json');
    expect(await sync('admin', '--delete')).toMatchObject({ code: 5, out: '0 unchanged, 2 in conflict.\n' });
  });

  it('spares the file of a document that the user just cannot see', async () => {
    const { schema, shell, document, path } = await synced({ 'a.json': '{}', 'b.json': '{}' });
    const { token } = await world.addUser('guest', [await document(), 'editor_2']);
    const { out } = await shell(`sync ${schema.data.name} in --delete`, { env: { RECENSION_TOKEN: token } });
    expect([out, existsSync(path('b.json'))]).toEqual(['1 skipped, 1 unchanged.\n', true]);
  });
});

it('lists in a dry run what it would do, and changes neither side', async () => {
  const { sync, schema, write, path, line, head } = await synced({ 'a.json': '{}', 'b.json': '{}' });
  write('{"x": 1}');
  write('{}', 'new.json');
  await line('editor_1', 'b').submit({ content: { x: 2 } });
  await addDocument(schema, 'deep/c', {});
  const before = snapshot(path(''));
  const { out } = await sync('admin', '--role editor_1 --dry-run');
  expect(out.trim().split(/\n/).sort()).toEqual([
    'Dry run: 1 created, 1 saved, 2 written, 0 unchanged.',
    'created   in/new.json',
    'saved     in/a.json',
    'written   in/b.json',
    'written   in/deep/c.json',
  ]);
  expect([snapshot(path('')), (await head()).number]).toEqual([before, 0]);
  expect(await namesIn(schema.follow('documents'))).toEqual(['a', 'b', 'deep/c']);
});

it('writes nothing outside the folder, whatever the names and the symbolic links', async () => {
  const { sync, schema, shell, path, finalise } = await synced();
  const outside = join(shell.base, 'outside');
  mkdirSync(outside);
  renameSync(path('a.json'), join(outside, 'a.json'));
  symlinkSync(join(outside, 'a.json'), path('a.json'));
  symlinkSync(outside, path('link'));
  await finalise({ x: 2 });
  const names = [
    '../../outside/b',
    `${outside}/c`,
    '.git/config',
    'x\\..\\y',
    'Case/d',
    'case/D',
    'case/d',
    'e/',
  ];
  for (const name of ['link/b', ...names]) await addDocument(schema, name, { name });
  const before = snapshot(outside);

  expect(await sync('admin')).toMatchObject({
    code: 1,
    out: '8 written, 1 skipped, 0 unchanged, 1 failed.\n',
  });
  expect(snapshot(outside)).toEqual(before);
  expect([readdirSync(shell.cwd), readdirSync(path('Case')).sort()]).toEqual([
    ['in'],
    ['D-2.json', 'd-3.json', 'd.json'],
  ]);
  expect((await sync('admin')).out).toBe('1 skipped, 8 unchanged, 1 failed.\n');

  renameSync(path('.recension'), join(outside, 'record'));
  symlinkSync(join(outside, 'record'), path('.recension'));
  expect(await sync('admin')).toMatchObject({ code: 6, err: says('symbolic link') });
});

it('works in a clone with other line ends, on a machine that has never synced', async () => {
  const { schema, path, finalise, head } = await synced({
    'a.json': '{\n"x": 1\n}',
    'b.json': '{\n"x": 1\n}',
  });
  const clone = shellOf(users.editor);
  cpSync(path(''), join(clone.cwd, 'clone'), { recursive: true });
  clone.write('clone/a.json', '{\r\n"x": 2\r\n}');
  clone.write('clone/b.json', '{\r\n"x": 1\r\n}');
  await finalise({ x: 3 }, 'b');
  expect(await clone.ok(`sync ${schema.data.name} clone`)).toBe('1 saved, 1 written, 0 unchanged.\n');
  expect([(await head()).content, clone.read('clone/b.json')]).toEqual([{ x: 2 }, '{\r\n"x": 3\r\n}']);
});

describe('after an interruption', () => {
  it.each([
    ['before the file was written', true],
    ['before the record was written', false],
  ])('%s, it saves nothing twice', async (_, restoresFile) => {
    const { sync, write, read, path, finalise, head } = await synced({ 'a.json': '{"list": [1], "y": 1}' });
    await finalise({ list: [0, 1], y: 1 });
    write('{"list": [1, 2], "y": 1}');
    await sync('editor');
    const log = path(`.recension/${readdirSync(path('.recension')).sort().at(-1)}`);
    writeFileSync(log, readFileSync(log).subarray(0, 60));
    if (restoresFile) write('{"list": [1, 2], "y": 1}');

    expect((await sync('editor')).code).toBe(0);
    expect([read(), (await head()).number]).toEqual(['{"list": [0, 1, 2], "y": 1}', 1]);
  });

  it('names a damaged line of the record', async () => {
    const { sync, path } = await synced();
    appendFileSync(path(`.recension/${readdirSync(path('.recension'))[0]}`), '{"file": 1}\n');
    expect(await sync('editor')).toMatchObject({
      code: 6,
      err: expect.stringMatching(/Line 2 of .* is damaged/),
    });
  });
});

it('joins its logs when there are many, and forgets nothing', async () => {
  const { sync, path, write, finalise } = await synced({ 'a.json': '{}', 'b.json': '{}' });
  for (let number = 10; number < 60; number++) write('', `.recension/000000${number}-0.jsonl`);
  await finalise({ x: 1 });
  await sync('editor');
  expect(readdirSync(path('.recension'))).toHaveLength(1);
  await finalise({ x: 1 }, 'b');
  expect((await sync('editor')).out).toBe('1 written, 1 unchanged.\n');
});

it('needs no more requests for many unchanged files than for one', async () => {
  const requestsFor = async (length) => {
    const { sync } = await synced(
      Object.fromEntries(Array.from({ length }, (_, x) => [`${x}.json`, `{"x": ${x}}`])),
    );
    const fetch = vi.spyOn(globalThis, 'fetch');
    expect((await sync('editor')).out).toBe(`${length} unchanged.\n`);
    const { length: requests } = fetch.mock.calls;
    fetch.mockRestore();
    return requests;
  };
  const few = await requestsFor(1);
  expect(few).toBeGreaterThan(0);
  expect(await requestsFor(120)).toBe(few);
});
