import { afterAll, beforeAll, expect, it } from 'vitest';
import { startWorld } from '../../support/world.ts';
import { removeShells, shellOf } from './shell.ts';

let world;
beforeAll(async () => (world = await startWorld()));
afterAll(removeShells);

function adminWith(files) {
  const admin = shellOf(world.admin);
  for (const [name, content] of Object.entries(files))
    admin.write(name, typeof content === 'string' ? content : JSON.stringify(content));
  return admin;
}

async function accepts(name, content) {
  const schema = await world.admin.follow('schemas').follow('item', { name });
  return schema.submit({ content }, { form: 'validate' }).then(
    () => true,
    () => false,
  );
}

it('takes along the files that a schema refers to, by path and by $id, and updates them', async () => {
  const admin = adminWith({
    'schemas/order.json': { properties: { line: { $ref: '../common/line.yaml' } } },
    'common/line.yaml':
      'properties: {size: {$ref: "urn:example:size"}, order: {$ref: ../schemas/order.json}}',
    'schemas/types/any name.json': { $id: 'urn:example:size', enum: ['S'] },
    'schemas/broken.json': '{"$id": size',
    'schemas/unrelated.json': { type: 'null' },
  });
  const order = (size) => ({ line: { order: { line: { size } } } });
  const { code, err } = await admin('schema add orders schemas/order.json');
  expect([code, err]).toEqual([
    0,
    'Taking along common/line.yaml.\nTaking along schemas/types/any name.json.\n',
  ]);
  expect([await accepts('orders', order('S')), await accepts('orders', order('M'))]).toEqual([true, false]);

  admin.write('schemas/types/any name.json', '{"$id": "urn:example:size", "enum": ["S", "M"]}');
  expect(await admin.ok('schema update orders schemas/order.json')).toContain('version 2');
  expect(await accepts('orders', order('M'))).toBe(true);
});

it('follows a reference to its own file, and one below its $id', async () => {
  const admin = adminWith({
    'a/tree.json': {
      $id: 'https://example.com/schemas/nodes',
      items: { $ref: '../a/tree.json' },
      properties: { leaf: { $ref: 'https://example.com/schemas/defs/leaf.json' } },
    },
    'a/defs/leaf.json': { type: 'string' },
  });
  await admin.ok('schema add trees a/tree.json');
  expect([await accepts('trees', [[{ leaf: 'a' }]]), await accepts('trees', [[{ leaf: 1 }]])]).toEqual([
    true,
    false,
  ]);
});

it('lists every file that is missing', async () => {
  const admin = adminWith({
    'a.json': { allOf: [{ $ref: 'b.json' }, { $ref: 'c.json' }] },
    'b.json': { $ref: 'd.json' },
  });
  expect(await admin('schema add missing a.json')).toMatchObject({
    code: 6,
    err: expect.stringContaining('c.json, d.json'),
  });
});

it('infers a schema from the rows of a spreadsheet, also beside other files', async () => {
  const admin = adminWith({
    'a.csv': 'kind,height\nfern,3\nmoss,1\n',
    'b.json': { kind: 'oak', height: 2.5 },
  });
  for (const [files, type] of [
    ['a.csv', 'integer'],
    ['a.csv b.json', 'number'],
  ]) {
    expect(JSON.parse(await admin.ok(`schema infer ${files}`)).properties).toMatchObject({
      kind: { type: 'string' },
      height: { type },
    });
  }
});

it('prints the schema that it infers from files and folders', async () => {
  const admin = adminWith({
    'data/a.json': { n: 1 },
    'data/more/b.yaml': 'n: 2\nm: x',
    'data/c.txt': 'no',
    'd.jsonl': '{"n":1.5}\n',
  });
  expect(JSON.parse(await admin.ok('schema infer data d.jsonl'))).toMatchObject({
    properties: { n: { type: 'number' }, m: { type: 'string' } },
    required: ['n'],
  });
  admin.write('data/e.json', '{');
  expect(await admin('schema infer data')).toMatchObject({
    code: 6,
    err: expect.stringContaining('data/e.json'),
  });
});
