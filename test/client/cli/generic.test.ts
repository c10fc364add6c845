import { afterAll, beforeAll, expect, it } from 'vitest';
import { lineOf, password, signIn, startExample } from '../../support/world.ts';
import { hal, serve } from '../core/serve.ts';
import { jsonLines, removeShells, shell, shellOf } from './shell.ts';

let world, admin;
beforeAll(async () => {
  world = await startExample({ layout: 'opaque' });
  admin = shellOf(world.admin);
});
afterAll(removeShells);

const foo = 'schemas :schema_a documents :foo';

it('follows relations, names and variables', async () => {
  expect(await admin.ok(`get ${foo} --pointer /content/x`)).toBe('48\n');
  expect(JSON.parse(await admin.ok(`get ${foo} line :editor_2 --json`))).toMatchObject({
    name: 'editor_2',
    _links: {},
  });
  expect(jsonLines(await admin.ok('items schemas search limit=1 sort=-name --json'))).toMatchObject([
    { name: 'schema_b' },
    { name: 'schema_a' },
  ]);
  expect(await admin.ok('links')).toMatch(/rec:schemas +Schemas +http/);
  expect(await admin.ok('forms users')).toMatch(/password +password, required/);
  expect(await admin.ok('get service-doc --accept text/markdown')).toContain('## Save');
  expect(await admin('get shemas')).toMatchObject({ code: 4, err: expect.stringContaining('rec:schemas') });
});

it('submits a form, and takes a password only from standard input', async () => {
  admin.write('a.yaml', 'x: 1.10\ny: false\n');
  await admin.ok(
    `submit ${foo} line :editor_1 --file content=a.yaml --set message=a=b --set-json final=true`,
  );
  const saved = await lineOf(world.admin, 'editor_1').follow('final');
  expect([saved.source('/content'), saved.data.message]).toEqual(['{"x":1.10,"y":false}', 'a=b']);

  expect((await admin('submit users --set name=new --set password=seen-by-all')).code).toBe(2);
  await admin.ok('submit users --set name=new', { input: password });
  expect((await signIn(world.url, 'new')).token).toBeTruthy();
});

it('writes without a form, on the state that it read', async () => {
  const other = await serve({
    '/': { body: hal({ order: '/order' }) },
    'GET /order': { headers: { etag: '"7"' }, body: hal({}) },
    'PATCH /order': { status: 204 },
  });
  await shell().ok(`send patch ${other.url} order --body -`, { input: '{"total": 1.10}' });
  expect(other.last()).toMatchObject({
    body: '{"total":1.10}',
    headers: { 'if-match': '"7"', 'content-type': 'application/merge-patch+json' },
  });
});

it('browses, survives a typo, and fills in a form', async () => {
  const typed = [
    'schemas',
    '1',
    'nonsense',
    'documents :foo',
    'back',
    'documents :foo line :editor_2',
    'submit',
    '{"x": 6, "y": true}',
    '',
    'Typed in',
    'n',
    'y',
    'quit',
  ];
  const { code, out, err } = await admin('browse', { input: typed.join('\n') });
  expect(code).toBe(0);
  expect(out).toMatch(/1 +schema_a/);
  expect(err).toContain('no link "nonsense"');
  expect((await lineOf(world.admin, 'editor_2').follow('latest-version')).data).toMatchObject({
    content: { x: 6 },
    message: 'Typed in',
    final: false,
  });
});

it('has help with examples for every command', async () => {
  const names = [...(await admin.ok('--help')).matchAll(/^ {2}([a-z][a-z-]+)[ |]/gm)].map(([, name]) => name);
  const commands = names.filter((name) => !['help', 'recension'].includes(name));
  expect(commands).toContain('mcp');
  for (const name of commands)
    expect(await admin.ok(`${name} --help`)).toContain(`Examples:\n  recension ${name}`);
  expect(await admin.ok('--version')).toMatch(/^\d+\.\d+\.\d+/);
  expect((await admin('pull')).code).toBe(2);
});
