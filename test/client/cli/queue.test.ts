import { afterAll, beforeAll, expect, it } from 'vitest';
import { addDocument, documentOf, lineOf, schemaA, startWorld } from '../../support/world.ts';
import { jsonLines, removeShells, shellOf } from './shell.ts';

let world;
beforeAll(async () => (world = await startWorld()));
afterAll(removeShells);

/** A schema with these documents, and a team of its own. */
async function batch(name, documents) {
  const schema = await world.addSchema(name, schemaA);
  for (const [index, document] of documents.entries())
    await addDocument(schema, document, { x: index, y: true });
  const [first, second, reviewer] = await Promise.all(
    ['editor_1', 'editor_2', 'reviewer'].map((role) => world.addUser(`${name} ${role}`, [schema, role])),
  );
  const finish = async (document, ...values) => {
    for (const [index, api] of [first, second].entries()) {
      const line = lineOf(api, `editor_${index + 1}`, document, name);
      await line.submit({ patch: { z: values[index] }, final: true }, { form: 'patch' });
    }
  };
  return { schema, first, reviewer, finish };
}

it('works through the queue with one file, and ends with the code 4', async () => {
  const { first } = await batch('loop', ['a', 'b']);
  const sh = shellOf(first);
  expect(await sh.ok('work --count')).toBe('2\n');
  expect(await sh.ok('next task.json')).toBe('Pulled loop › a › editor_1 to task.json\n');
  expect(await sh.ok('work')).toMatch(
    /^Waiting for you: 2 lines\.\nloop +a +editor_1 +claimed by you\nloop +b /,
  );

  sh.write('task.json', '{"y": false, /* about a */ "x": 7}');
  expect(await sh('next task.json --skip')).toMatchObject({
    code: 5,
    err: expect.stringContaining('not been pushed'),
  });
  await sh.ok('push task.json --final');
  expect((await lineOf(first, 'editor_1', 'a', 'loop')).data).toMatchObject({
    final: true,
    content: { x: 7 },
  });

  await sh.ok('next task.json');
  expect(sh.read('task.json')).toBe('{\n  "x": 1,\n  "y": true\n}\n');
  await sh.ok('push task.json --final');
  expect((await sh('next task.json')).code).toBe(4);
  expect((await sh('work --schema lop')).code).toBe(4);
  expect(jsonLines(await sh.ok('progress loop --json'))).toEqual([
    { user: 'loop editor_1', finished: 2, inProgress: 0 },
  ]);
});

it('skips and hands back only a line that is held', async () => {
  const sh = shellOf((await batch('skips', ['a', 'b'])).first);
  expect(await sh('next --skip')).toMatchObject({
    code: 4,
    err: expect.stringContaining('You hold no line'),
  });
  expect(await sh.ok('next')).toContain('to a.json');
  expect(await sh('next a.json --skip')).toMatchObject({
    err: 'Skipped skips › a › editor_1\n',
    out: expect.stringContaining('› b ›'),
  });
  expect(await sh.ok('next --release')).toBe('Handed back skips › b › editor_1\n');
  expect(await sh.ok('work')).not.toContain('claimed');
});

it('says why a line was sent back, and leads the decider to the merge', async () => {
  const { first, reviewer, finish } = await batch('review', ["it's a", 'b']);
  await finish("it's a", 'one', 'other');
  await finish('b', 'one', 'one');
  await lineOf(reviewer, 'editor_1', 'b', 'review').submit({ message: 'Check z' }, { form: 'reopen' });
  expect(await shellOf(first).ok('work')).toMatch(/b +editor_1 +sent back by review reviewer: Check z/);

  const sh = shellOf(reviewer);
  expect(await sh.ok('work')).toMatch(/it's a +reviewer +1 conflict\n/);
  expect(await sh('next task.json')).toEqual({
    code: 0,
    out: "Claimed review › it's a › reviewer 1 conflict\n",
    err: "Review it with: recension merge review 'it'\\''s a' --role reviewer --final\n",
  });
  expect(() => sh.read('task.json')).toThrow('ENOENT');
});

it('accepts what the filters pick, and nothing in a dry run', async () => {
  const { first, reviewer, finish } = await batch('bulk', ['a', 'b', 'c']);
  for (const [name, other] of Object.entries({ a: 'one', b: 'one', c: 'other' }))
    await finish(name, 'one', other);
  const sh = shellOf(reviewer);
  expect(await sh.ok('accept bulk --dry-run')).toBe('Would accept 2 documents, with 1 left for review.\n');
  expect((await sh(['accept', 'bulk', '--where', ''])).code).toBe(2);
  expect((await shellOf(first)('accept bulk')).code).toBe(3);

  const result = await sh.ok([
    'accept',
    'bulk',
    '--where',
    '/x ge 1',
    '--where',
    '/y eq true',
    '-m',
    'Agreed',
    '--json',
  ]);
  expect(JSON.parse(result)).toEqual({ accepted: 1, left: 1, dryRun: false });
  expect((await documentOf(reviewer, 'b', 'bulk').follow('final')).data.message).toBe('Agreed');
  expect(await sh.ok('accept bulk --document a')).toBe('Accepted 1 document, with 0 left for review.\n');
});

it('sets duties, readers, the public and columns, and migrates the finals', async () => {
  const sh = shellOf(world.admin);
  const settings = async () => (await world.admin.follow('schemas').find('flags')).data;
  await world.admin.follow('roles').submit({ name: 'app' });
  sh.write('schema.json', JSON.stringify(schemaA));
  await sh.ok('schema add flags schema.json --reader app --public --column /x --column /y --separate-duties');
  expect(await settings()).toMatchObject({
    readers: ['app'],
    public: true,
    columns: ['/x', '/y'],
    separateDuties: true,
  });
  await sh.ok('schema update flags schema.json --no-readers --no-columns --no-separate-duties');
  expect(await settings()).toMatchObject({ readers: [], public: true, columns: [], separateDuties: false });

  await addDocument(world.admin.follow('schemas').find('flags'), 'a', { x: 1, y: true });
  await lineOf(world.admin, 'reviewer', 'a', 'flags').submit({ final: true });
  const final = async () => (await documentOf(world.admin, 'a', 'flags').follow('final')).data.content;
  const update = (member, flags = '') => {
    sh.write('schema.json', JSON.stringify({ ...schemaA, title: member }));
    sh.write('patch.json', JSON.stringify([{ op: 'add', path: `/${member}`, value: 'new' }]));
    return sh.ok(`schema update flags schema.json --migration patch.json${flags}`);
  };
  expect(await update('v')).toMatch(/is at version 2\.\nLines: .* 1 left as finals/);
  expect(await final()).toEqual({ x: 1, y: true });
  expect(await sh.ok('schema migrate flags --finals')).toContain('0 left as finals');
  await update('w', ' --migrate-finals');
  expect(await final()).toEqual({ x: 1, y: true, v: 'new', w: 'new' });
});
