import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { addDocument, documentOf, lineOf, startExample } from '../../support/world.ts';
import { jsonLines, removeShells, shellOf } from './shell.ts';

let world, editor, name;
let count = 0;

beforeAll(async () => (world = await startExample({ layout: 'opaque' })));
beforeEach(async () => {
  name = `d${++count}`;
  await addDocument(world.schema, name, { x: 48, y: true });
  editor = shellOf(world.editor1);
});
afterAll(removeShells);

const line = (role = 'editor_1') => lineOf(world.admin, role, name);
const saveAs = (api, role, content, final) => lineOf(api, role, name).submit({ content, final });

it('pulls, shows the change, and pushes twice with every digit', async () => {
  await editor.ok(`pull schema_a ${name}`);
  expect(await editor.ok(`push ${name}.json`)).toBe('Nothing to push.\n');
  editor.write(`${name}.json`, '{"x": 9007199254740993.10, "y": true}');
  expect(await editor.ok(`diff ${name}.json`)).toBe('/x\n- 48\n+ 9007199254740993.10\n');
  expect(await editor.ok(['push', `${name}.json`, '-m', 'Count again'])).toContain('rev_1');
  await editor.ok(`push ${name}.json --final`);

  expect((await line()).source('/content')).toBe('{"x":9007199254740993.10,"y":true}');
  const log = jsonLines(await editor.ok(`log schema_a ${name} --json`));
  expect(log).toMatchObject([
    { name: 'final' },
    { name: 'rev_1', message: 'Count again' },
    { name: 'initial' },
  ]);
  expect(await editor.ok(`diff schema_a ${name} --against initial`)).toContain('+ 9007199254740993.10');
  expect(await editor.ok(`list schema_a ${name}`)).toMatch(/editor_1 +final +first editor .* yours/);

  expect(await editor(`push ${name}.json -m again`)).toMatchObject({
    code: 5,
    err: expect.stringContaining('reopen'),
  });
  expect(await editor.ok(`reopen schema_a ${name}`)).toContain('rev_3');
});

it("locates a validation error in the user's own file, YAML too", async () => {
  await editor.ok(`pull schema_a ${name} a.yaml`);
  editor.write('a.yaml', '# made up\n\ny: true\nx: many\n');
  const { code, err } = await editor('push a.yaml');
  expect(code).toBe(6);
  expect(err).toContain('a.yaml:4:4 /x');
  expect(JSON.parse((await editor('push a.yaml --json')).err.split('\n').at(-2))).toMatchObject({
    error: 'invalid',
    status: 422,
    errors: [{ line: 4 }],
  });
});

it('makes a stale push a conflict, and merges it when asked', async () => {
  await editor.ok(`pull schema_a ${name} a.json`);
  await saveAs(world.editor1, 'editor_1', { x: 1, y: false });
  editor.write('a.json', '{"x": 2, "y": true, "z": "mine"}');

  expect(await editor('push a.json')).toMatchObject({ code: 5, err: expect.stringContaining('--merge') });
  expect(await editor('push a.json --merge')).toMatchObject({
    code: 5,
    out: expect.stringContaining('conflict at /x'),
  });
  expect((await line()).data.content).toEqual({ x: 1, y: false });

  await editor.ok('push a.json --merge --take /x=unsaved');
  expect((await line()).data.content).toEqual({ x: 2, y: false, z: 'mine' });
  expect(JSON.parse(editor.read('a.json'))).toEqual({ x: 2, y: false, z: 'mine' });
  expect(await editor.ok('push a.json')).toBe('Nothing to push.\n');
});

it('does not pull over unsaved work, or push a file that was never pulled', async () => {
  editor.write('a.json', '{"x": 1, "y": true}');
  expect((await editor(`pull schema_a ${name} a.json`)).code).toBe(5);
  expect((await editor('push a.json')).code).toBe(2);
  expect(editor.read('a.json')).toBe('{"x": 1, "y": true}');
  await editor.ok(`pull schema_a ${name} a.json --force`);
  await editor.ok(`pull schema_a ${name} a.json`);
});

it("saves work on another's revision in one's own line, with that parent", async () => {
  const theirs = await saveAs(world.editor1, 'editor_1', { x: 1, y: true });
  const reviewer = shellOf(world.reviewer);
  await reviewer.ok(`pull schema_a ${name} a.json --role editor_1`);
  expect(JSON.parse(await reviewer.ok('push a.json --json'))).toMatchObject({
    role: 'reviewer',
    parent: theirs.data.id,
  });
});

const editorThatWrites = (text) => ({ EDITOR: `printf '%s' '${text}' >` });

it('edits in $EDITOR, whatever the name holds, and leaves nothing behind', async () => {
  const odd = '$(touch made) "; `touch made`';
  await addDocument(world.schema, odd, { x: 1, y: true });
  await editor.ok(['edit', 'schema_a', odd], { env: editorThatWrites('{"x":5,"y":true}') });
  expect((await lineOf(world.admin, 'editor_1', odd)).data.content.x).toBe(5);
  expect([...readdirSync(editor.cwd), ...readdirSync(join(editor.config, 'recension'))]).toEqual([]);
  expect(await editor.ok(`edit schema_a ${name}`, { env: { EDITOR: 'true' } })).toBe(
    'Nothing was changed.\n',
  );
});

it.each(['{"x":"many","y":true}', '{"x":'])(
  'keeps the refused edit %s where push can take it up',
  async (text) => {
    const { code, err } = await editor(`edit schema_a ${name}`, { env: editorThatWrites(text) });
    const [, kept] = /recension push (.+)/.exec(err);
    expect(code).toBe(6);
    expect(readFileSync(kept, 'utf8')).toBe(text);
    editor.write(join('..', kept.slice(editor.base.length)), '{"x":7,"y":true}');
    await editor.ok(['push', kept]);
    expect((await line()).data.content.x).toBe(7);
  },
);

it('merges the editors, and never picks a side by itself', async () => {
  await saveAs(world.editor1, 'editor_1', { x: 1, y: true, z: 'a' });
  await saveAs(world.editor2, 'editor_2', { x: 2, y: false, z: 'b' });
  const reviewer = shellOf(world.reviewer);
  const open = await reviewer(`merge schema_a ${name} --take /x=editor_2`);
  expect(open).toMatchObject({
    code: 5,
    out: expect.stringMatching(/conflict at \/z\n.*nothing.*\n +editor_1 +first editor +"a"/),
  });

  const result = { x: 2, y: false, z: 'c' };
  expect(
    JSON.parse(await reviewer.ok(`merge schema_a ${name} --take /x=editor_2 --set /z="c" --dry-run`)),
  ).toEqual(result);
  expect((await line('reviewer')).data.number).toBe(0);
  await reviewer.ok(`merge schema_a ${name} --final`, { terminal: true, input: 'editor_2\n"c"\n' });
  expect((await documentOf(world.admin, name)).data).toMatchObject({ status: 'final', content: result });
  expect(await reviewer.ok('list schema_a --status final')).toBe(`${name}  final\n`);
});

it('groups the editors who agree, lists what was taken, and rejects a change', async () => {
  await saveAs(world.editor1, 'editor_1', { x: 1, y: true, z: 'a' });
  await saveAs(world.editor2, 'editor_2', { x: 2, y: true });
  await saveAs(world.reviewer, 'reviewer', { x: 2, y: true });
  const reviewer = shellOf(world.reviewer);
  const { out } = await reviewer(`merge schema_a ${name}`);
  expect(out).toMatch(/reviewer, editor_2 +2 agree +2\n +editor_1 +first editor +1\n/);
  expect(out).toContain('/z (nothing) → "a" by editor_1');
  await reviewer.ok(`merge schema_a ${name} --take /x=editor_2 --take /z=base`);
  expect((await line('reviewer')).data.content).toEqual({ x: 2, y: true });
});

it("says when a final leaves an editor's work unmerged", async () => {
  await saveAs(world.editor1, 'editor_1', { x: 1, y: true });
  const saved = await shellOf(world.reviewer)(`edit schema_a ${name} --final`, { env: { EDITOR: 'true' } });
  expect(saved).toMatchObject({ code: 0, err: expect.stringContaining('editor_1 (rev_1) unmerged') });
});

it('shows the errors of unfinished work that it saves or would merge', async () => {
  const schema = await world.addSchema('unfinished', { required: ['label'] }, { validation: 'finals' });
  await addDocument(schema, 'one', {});
  const admin = shellOf(world.admin);
  const withErrors = { code: 0, err: expect.stringMatching(/does not meet its schema[^]*label/) };
  expect(await admin('edit unfinished one -r editor_1', { env: editorThatWrites('{"a":1}') })).toMatchObject(
    withErrors,
  );
  expect(await admin('merge unfinished one -r reviewer --dry-run')).toMatchObject(withErrors);
  expect((await admin('merge unfinished one -r reviewer --dry-run --final')).code).toBe(6);
});

it("watches one document's events", async () => {
  const [stop, seen] = [new AbortController(), {}];
  const watching = editor(`watch schema_a ${name} --json`, { signal: stop.signal, seen });
  await vi.waitFor(() => expect(seen.err).toContain('Watching'), 20_000);
  await lineOf(world.editor2, 'editor_2').submit({ content: { x: 0, y: true } });
  await saveAs(world.editor2, 'editor_2', { x: 3, y: true });
  await vi.waitFor(() => expect(seen.out).toContain('editor_2'), 20_000);
  stop.abort();
  expect((await watching).code).toBe(0);
  expect(jsonLines(seen.out).filter(({ role }) => role)).toMatchObject([
    { document: name, author: 'second editor' },
  ]);
});

it("never lets users' text act on a terminal, and colours only a terminal", async () => {
  const hostile = 'a\x1b]0;x\x07\x9b2J\u202e\r\nb';
  await addDocument(world.schema, hostile, { x: 1, y: true });
  await lineOf(world.editor1, 'editor_1', hostile).submit({
    content: { x: 1, y: true, z: hostile, [hostile]: 1 },
    message: hostile,
  });
  const commands = [
    ['list', 'schema_a'],
    ['log', 'schema_a', hostile],
    ['diff', 'schema_a', hostile],
    ['pull', 'schema_a', hostile, '-'],
    ['get', 'documents', `:${hostile}`],
    ['links', 'documents'],
    ['export', 'schema_a', '--role', 'editor_1'],
    ['log', 'schema_a', `${hostile}!`],
  ];
  for (const command of commands) {
    const { out, err } = await editor(command, { terminal: true, env: { NO_COLOR: '1' } });
    expect(out + err, command[0]).toContain('\\u001b');
    expect((out + err).replaceAll('\n', ''), command[0]).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  expect(JSON.parse(await editor.ok(['pull', 'schema_a', hostile, '-'])).z).toBe(hostile);
  expect(await editor.ok('list', { terminal: true })).toContain('\x1b[2m');
  expect(await editor.ok('list')).not.toContain('\x1b');
});
