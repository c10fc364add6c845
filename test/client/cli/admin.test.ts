import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { password, request, signIn, startExample } from '../../support/world.ts';
import { hal, serve } from '../core/serve.ts';
import { jsonLines, removeShells, shell, shellOf } from './shell.ts';

let world;
beforeAll(async () => (world = await startExample()));
afterAll(removeShells);

it('keeps a token that only its owner can read, lets the environment win, and revokes it', async () => {
  const user = shell();
  expect((await user('list')).code).toBe(2);
  expect((await user(`list --url ${world.url}`)).code).toBe(3);
  expect((await user(`sign-in ${world.url} --name reviewer`, { input: 'wrong\n' })).code).toBe(3);
  await user.ok(`sign-in ${world.url}`, { input: `reviewer\r\n${password}\r\n` });

  const folder = join(user.config, 'recension');
  const file = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.token')),
  );
  const token = readFileSync(file, 'utf8');
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await user.ok('whoami')).toBe(`reviewer at ${world.url}\n`);
  expect(await user.ok('whoami', { env: { RECENSION_TOKEN: world.admin.token } })).toContain('admin');

  await user.ok('sign-out');
  expect((await request({ token }, world.schema.url)).status).toBe(401);
  expect((await user('whoami')).code).toBe(3);
});

it('does not show a password as it is typed', async () => {
  const [input, seen] = [new PassThrough(), {}];
  const signingIn = shell()(`sign-in ${world.url} --name reviewer`, { terminal: true, input, seen });
  await vi.waitFor(() => expect(seen.err).toContain('Password: '), 20_000);
  input.write(`${password}\r`);
  expect((await signingIn).code).toBe(0);
  expect(seen.err + seen.out).not.toContain(password);
});

it('sends no token to another origin', async () => {
  const other = await serve({ '/': { body: hal({}) } });
  const kept = shell();
  await kept.ok(`sign-in ${world.url} --name reviewer`, { input: password });
  for (const user of [kept, shellOf(world.admin)]) {
    await user.ok(`get ${other.url}`);
    await user.ok(`get --url ${other.url}`);
  }
  expect(other.seen.map(({ headers }) => headers.authorization)).toEqual(Array(4).fill(undefined));
});

it('manages a schema from its first version to its withdrawal', async () => {
  const admin = shellOf(world.admin);
  admin.write('s.yaml', 'type: object\nmaxProperties: 10\n');
  admin.write('strict.json', '{"required": ["a"]}');
  admin.write('d.json', '{}');
  await admin.ok('schema add notes s.yaml --role editor_1 --role reviewer --blind');
  await admin.ok('import notes d.json');
  expect(await admin('schema update notes strict.json')).toMatchObject({
    code: 5,
    err: expect.stringContaining('--confirm'),
  });
  expect(await admin.ok('schema update notes strict.json --confirm')).toContain('version 2');
  expect(JSON.parse(await admin.ok('schema show notes'))).toEqual({ required: ['a'] });
  expect(JSON.parse(await admin.ok('schema set notes --rename memos --json'))).toMatchObject({
    name: 'memos',
    blind: true,
    roles: ['editor_1', 'reviewer'],
  });
  await admin.ok('submit schemas :memos documents :d --form delete');
  await admin.ok('schema remove memos');
  expect(await admin.ok('list')).not.toContain('memos');
  await admin.ok('submit schemas :memos --form restore');
  expect(await admin.ok('list')).toContain('memos');
  expect((await shellOf(world.editor1)('schema remove schema_a')).code).toBe(3);
});

it('sets the kind of review and of validation, and suggests adjudication for blind work', async () => {
  const admin = shellOf(world.admin);
  const settingsOf = async (name) => (await world.admin.follow('schemas').find(name)).data;
  admin.write('s.json', '{}');
  admin.write('next.json', '{"type": "object"}');
  expect((await admin('schema add first s.json --blind')).err).toContain('--review adjudicate');
  await admin.ok('schema update first next.json --review adjudicate');
  expect(await settingsOf('first')).toMatchObject({ version: 2, review: 'adjudicate', validation: 'always' });

  const chosen = await admin('schema add second s.json --blind --review combine --validation finals');
  expect(chosen).toMatchObject({ code: 0, err: '' });
  await admin.ok('schema set second --review adjudicate');
  expect(await settingsOf('second')).toMatchObject({ review: 'adjudicate', validation: 'finals' });
  expect((await admin('schema set second --review vote')).code).toBe(2);
});

it('manages users, their roles and tokens', async () => {
  const admin = shellOf(world.admin);
  await admin.ok('user add newcomer', { input: password });
  await admin.ok('assign newcomer editor_2 schema_b foo');
  expect(await admin.ok('assignments schema_b foo')).toBe('newcomer  editor_2\n');
  await admin.ok('user password newcomer', { input: 'another made-up one' });
  const newcomer = shellOf(await signIn(world.url, 'newcomer', 'another made-up one'));
  const token = (await newcomer.ok('token agent --read-only')).trim();
  expect(await newcomer.ok('list', { env: { RECENSION_TOKEN: token } })).toContain('schema_b');
  expect(
    (await newcomer('edit schema_b foo', { env: { RECENSION_TOKEN: token, EDITOR: 'true' } })).code,
  ).not.toBe(0);

  await admin.ok('unassign newcomer editor_2 schema_b foo');
  expect(await newcomer('list schema_b')).toMatchObject({
    code: 4,
    err: expect.stringContaining('no schema "schema_b"'),
  });
  await admin.ok('user set newcomer --disabled');
  expect(jsonLines(await admin.ok('user list --json'))).toContainEqual(
    expect.objectContaining({ name: 'newcomer', disabled: true, admin: false }),
  );
  await admin.ok('user remove newcomer');
  expect(await admin.ok('user list')).not.toContain('newcomer');
});
