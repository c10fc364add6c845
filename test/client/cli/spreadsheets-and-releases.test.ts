import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { addDocument, namesIn, schemaA, startWorld } from '../../support/world.ts';
import { jsonLines, removeShells, shell, shellOf } from './shell.ts';

let world;
beforeAll(async () => void (world = await startWorld()));
afterAll(removeShells);

it('takes spreadsheets from a folder only when asked, and names the flag that settles a cell', async () => {
  const schema = await world.addSchema('sheets', schemaA);
  const cli = shellOf(world.admin);
  cli.write('in/a.json', '{"x": 1, "y": true}');
  cli.write('in/rows.csv', 'Z;X;Y\n007;1,234;yes\n');
  expect((await cli('import sheets in')).err).toMatch(/--spreadsheets/);
  const refused = await cli('import sheets in/rows.csv --name Z');
  expect([refused.code, refused.err]).toEqual([
    6,
    expect.stringMatching(/rows.csv:2:2:.* B2: .* --decimal /),
  ]);
  expect(await cli.ok('import sheets in --spreadsheets --generate-names --decimal comma')).toMatch(
    /^1 created/,
  );
  expect(await namesIn(schema.follow('documents'))).toEqual(['a', expect.stringMatching(/^doc-/)]);

  for (const file of ['out.xlsx', 'out.tsv']) {
    expect(await cli.ok(`export sheets ${file} --role editor_1`)).toMatch(/^Exported 2 /);
    expect(await cli.ok(`import sheets ${file} --role editor_1`)).toBe(
      '0 created, 0 updated, 2 unchanged, 0 failed.\n',
    );
  }
  cli.write('out.tsv', cli.read('out.tsv').replace('1.234', '5'));
  const editor = shellOf(await world.addUser('editor', [schema, 'editor_1']));
  const path = join(cli.cwd, 'out.tsv');
  expect((await editor(['import', 'sheets', path])).code).toBe(3);
  expect(await editor.ok(['import', 'sheets', path, '--role', 'editor_1', '--final'])).toMatch(/ 1 updated/);
  const exported = await cli.ok(['export', 'sheets', '--role', 'editor_1', '--where', '/x eq 5', '--detail']);
  expect(jsonLines(exported)).toMatchObject([{ final: true, content: { z: '007', x: 5 } }]);
});

it('imports input of unknown length as a job, and numbers equal nameless records in YAML', async () => {
  await world.addSchema('long', schemaA, { validation: 'finals' });
  const cli = shellOf(world.admin);
  const report = await cli.ok('import long - --generate-names --json', { input: '{"x": "one"}\n' });
  expect(JSON.parse(report)).toMatchObject({ created: 1, invalid: 1 });
  expect((await world.admin.follow('jobs')).embedded('item')).toHaveLength(1);
  cli.write('rows.yaml', '- {x: 1, y: true}\n'.repeat(2));
  expect(await cli.ok('import long rows.yaml --records --generate-names')).toMatch(/^2 created/);
  expect(await cli.ok('import long rows.yaml --records --generate-names')).toMatch(/ 2 unchanged/);
});

it('makes releases, and lets a reader and the public export and sync them', async () => {
  await world.admin.follow('roles').submit({ name: 'app' });
  const fieldRules = [{ role: 'app', pointer: '/z', access: 'hidden' }];
  const schema = await world.addSchema('live', schemaA, { readers: ['app'], fieldRules });
  const lineOf = (name) => schema.follow('documents').find(name).follow('lines').find('reviewer');
  async function publish(name, x) {
    if ((await lineOf(name)).data.final) await lineOf(name).submit({}, { form: 'reopen' });
    await lineOf(name).submit({ content: { x, y: true, z: 'secret' }, final: true });
  }
  for (const name of ['a', 'b']) await addDocument(schema, name, { x: 0, y: true });
  const admin = shellOf(world.admin);
  const reader = shellOf(await world.addUser('app', [schema, 'app']));
  const anyone = shell({ RECENSION_URL: world.url });

  await publish('a', 1);
  await admin.ok('release add live one -m First');
  await publish('a', 2);
  await publish('b', 3);
  const changes = 'changed a\n  /x\n  - 1\n  + 2\nadded b\n';
  expect(await admin.ok('release diff live')).toBe(changes);
  await admin.ok('release live two');
  expect(await reader.ok('release diff live two')).toBe(changes);
  expect((await reader('release use live one')).code).toBe(3);
  await admin.ok('release use live one');
  expect(jsonLines(await reader.ok('release list live --json'))).toMatchObject([
    { name: 'two', current: false },
    { name: 'one', current: true, message: 'First' },
  ]);

  expect((await reader('export live')).err).toMatch(/--published/);
  expect(await reader.ok('export live --release current')).toBe('{"name":"a","content":{"x":1,"y":true}}\n');
  expect(await reader.ok('export live out.xlsx --published')).toMatch(/^Exported 2 /);
  expect((await anyone('export live --published')).code).toBe(3);
  await schema.put({ public: true });

  for (const cli of [reader, anyone]) {
    cli.write('live/a.yaml', 'x: 2 # kept\ny: true\nz: mine\n');
    expect(await cli.ok('sync live live --published')).toBe('1 written, 1 unchanged.\n');
    expect(await cli.ok('sync live live --release one --delete')).toBe(
      '1 written, 1 deleted, 0 unchanged.\n',
    );
    expect(cli.read('live/a.yaml')).toBe('x: 1 # kept\ny: true\nz: mine\n');
    expect(existsSync(join(cli.cwd, 'live/b.json'))).toBe(false);
  }
  anyone.write('live/a.yaml', 'x: 9\ny: true\n');
  expect((await anyone('sync live live --release one')).code).toBe(5);
  await anyone.ok('sync live live --release one --prefer server');
  expect(anyone.read('live/a.yaml')).toBe('x: 1\ny: true\n');
  expect((await anyone('sync live live --published --final')).code).toBe(2);
});
