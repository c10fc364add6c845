import { beforeAll, describe, expect, it } from 'vitest';
import { SchemaRegistry } from '../../../client/web/components/editor/schema/registry.ts';
import { parse } from '../../../json/parse.ts';
import { backUp } from '../../../server/backup/backup.ts';
import { restore } from '../../../server/backup/restore.ts';
import { verify } from '../../../server/backup/verify.ts';
import { freshLocation } from '../../support/stores.ts';
import { addDocument, problemOf, request, startWorld } from '../../support/world.ts';

let world;
let count = 0;
beforeAll(async () => void (world = await startWorld()));

const addSchema = (content, fields?) => world.addSchema(`schema ${++count}`, content, fields);
const faultsIn = (schema, content) =>
  schema.submit({ content }, { form: 'validate' }).then(
    () => [],
    ({ errors }) => errors.map(({ pointer }) => pointer),
  );

const person = { properties: { age: { type: 'integer' }, home: { $ref: '../defs/address.yaml' } } };
const files = {
  'defs/address.yaml': `
$schema: http://json-schema.org/draft-04/schema#
properties:
  zip: { $ref: 'https://example.com/zip#/$defs/code' }
  floors: { items: [{ type: integer }] }
  owner: { $ref: ../people/person.json }`,
  'elsewhere/codes.json': { $id: 'https://example.com/zip', $defs: { code: { type: 'string' } } },
};
const faulty = { home: { zip: 1, floors: ['a'], owner: { age: 'x', home: { zip: 2 } } } };
const faults = ['/home/zip', '/home/floors/0', '/home/owner/age', '/home/owner/home/zip'];
const addPerson = (content = person) => addSchema(content, { path: 'people/person.json', files });

/** The references that the workbench's form cannot follow, after it has loaded what the links offer. */
async function unresolvedIn(schema) {
  const found = new Map();
  for (;;) {
    const { missing } = new SchemaRegistry(parse(schema.source('/content')), found);
    const name = missing.find((uri) => schema.link('reference', uri));
    if (name === undefined) return missing;
    found.set(name, parse((await schema.follow('reference', { name })).text));
  }
}

describe('a schema in several files', () => {
  it.each([person, { $id: 'https://example.org/person', ...person }])(
    'resolves paths, identifiers, cycles and mixed drafts, as one version',
    async (content) => {
      const schema = await addPerson(content);
      expect(schema.data).toMatchObject({ version: 1, content });
      expect(await faultsIn(schema, faulty)).toEqual(faults);
      expect(await unresolvedIn(schema)).toEqual([]);
      expect(await verify(world.store)).toEqual([]);
    },
  );

  it('describes the places in its files to the settings that name them', async () => {
    const notesFor = async (pointer) => {
      const fieldRules = [{ role: 'editor_1', pointer, access: 'hidden' }];
      return (await addSchema(person, { path: 'people/person.json', files, fieldRules })).data.notes;
    };
    expect(await notesFor('/home/owner/age')).toBeUndefined();
    expect(await notesFor('/home/zipp')).toEqual([expect.stringContaining('/home/zipp')]);
  });

  it('comes back whole from a backup', async () => {
    const { name } = (await addPerson()).data;
    const [archive, store] = [`${await freshLocation('sqlite')}.jsonl.gz`, await freshLocation('sqlite')];
    await backUp(world.store, archive);
    await restore(archive, store);
    const copy = await startWorld({ store });
    expect(await faultsIn(await copy.admin.follow('schemas').find(name), faulty)).toEqual(faults);
  });

  it('tells files of one name apart by their folders', async () => {
    const schema = await addSchema(
      { properties: { near: { $ref: 'my%20type.json' }, far: { $ref: '../my type.json' } } },
      { files: { './my type.json': { const: 'near' }, '..\\my type.json': { const: 'far' } } },
    );
    expect(await faultsIn(schema, { near: 'near', far: 'far' })).toEqual([]);
    expect(await faultsIn(schema, { near: 'far', far: 'near' })).toEqual(['/near', '/far']);
  });

  it('is taken as file parts, of which path names the main one', async () => {
    const body = new FormData();
    body.set('name', 'uploaded');
    body.set('path', 'list.json');
    body.append('files', new File(['{"items": {"$ref": "item.yml"}}'], 'list.json'));
    body.append('files', new File(['anyOf: [{const: 01}, {$ref: list.json, type: array}]'], 'item.yml'));
    const { target } = (await world.admin.follow('schemas')).form('default');
    const reply = await request(world.admin, target, { method: 'POST', body });
    expect((await reply.json()).notes).toEqual([expect.stringMatching(/^In item.yml: .* 01 was read as 1/)]);
    expect(await faultsIn(await world.admin.open(reply.headers.get('Location')), [1, [[1]], 2])).toEqual([
      '/2',
    ]);
  });

  it('keeps its files in a version that sends none, and makes no version of the same ones', async () => {
    const schema = await addPerson();
    expect((await schema.submit({ content: person, path: 'people/person.json', files })).data.number).toBe(1);
    expect((await schema.submit({ content: { ...person, required: ['age'] } })).data.number).toBe(2);
    expect(await faultsIn(schema, { age: 1, home: { owner: {} } })).toEqual(['/home/owner']);
    expect((await problemOf(schema.submit({ content: person, files: {} }))).status).toBe(422);
  });

  it('previews a change in a file, and repeats the files in the form that confirms it', async () => {
    const schema = await addSchema({ $ref: 'a.json' }, { files: { 'a.json': { type: 'integer' } } });
    await addDocument(schema, 'one', 1);
    const change = { files: { 'a.json': { type: 'string' } } };
    expect((await schema.submit(change, { form: 'preview' })).data.invalid).toBeGreaterThan(0);
    const problem = await problemOf(schema.submit(change));
    expect(problem.status).toBe(409);
    await problem.resource.submit({});
    expect(await faultsIn(schema, 1)).toEqual(['']);
  });

  it('can be referred to by another schema, which has files of the same names', async () => {
    const inner = await addPerson();
    const outer = await addSchema(
      { properties: { person: { $ref: inner.url }, own: { $ref: '../defs/address.yaml' } } },
      { path: 'people/person.json', files: { 'defs/address.yaml': false } },
    );
    expect(await faultsIn(outer, { person: faulty, own: 1 })).toEqual([
      ...faults.map((at) => `/person${at}`),
      '/own',
    ]);
    expect(await unresolvedIn(outer)).toEqual([]);
  });

  it('leaves a reference with the stored schema that answers it, and one to a file with that file', async () => {
    const [$id, content] = ['urn:example:size', { $ref: 'urn:example:size' }];
    const sent = { files: { 'size.json': { $id, const: 'file' } } };
    const earlier = await addSchema(content, sent);
    await addSchema({ $id, const: 'stored' });
    const later = await addSchema(content, sent);
    expect(later.data.notes).toEqual([expect.stringMatching(/left out.*size\.json/)]);
    expect(await faultsIn(later, 'stored')).toEqual([]);
    await earlier.submit({ content: { ...content, title: 'Size' }, ...sent });
    expect(await faultsIn(earlier, 'file')).toEqual([]);
  });

  it('lists all that is missing at once', async () => {
    const sent = { files: { 'a.json': '{\n"not": {"$ref": "urn:example:b"}}' } };
    const problem = await problemOf(addSchema({ allOf: [{ $ref: 'a.json' }, { $ref: 'c.json#/x' }] }, sent));
    expect(problem.message).toMatch(/missing: c\.json, urn:example:b\. Send their files/);
    expect(problem.errors).toMatchObject([
      { pointer: '/allOf/1/$ref' },
      { field: 'files', pointer: '/a.json/not/$ref', message: expect.stringMatching(/^In a\.json: Line 2/) },
    ]);
  });

  it.each([
    [[], /must be an object/],
    [{ '/etc/a.json': {} }, /not a relative path/],
    [{ 'a.json': {}, './a.json': {} }, /Two files/],
    [{ 'a.json': '{' }, /In a\.json: Line 1/],
    [{ 'a.json': { $id: 'urn:a', type: 'text' } }, /In a\.json: A type must be/],
    [{ 'a.json': { $id: 'urn:a', pattern: '\\h' } }, /another dialect/],
    [{ 'a.json': { $id: 'urn:a' }, 'b.json': { $id: 'urn:a' } }, /Both a\.json and b\.json/],
  ])('refuses the files %j by name', async (sent, cause) => {
    const { status, errors } = await problemOf(addSchema({ $ref: 'urn:a' }, { files: sent }));
    expect([status, errors[0].message]).toEqual([422, expect.stringMatching(cause)]);
  });
});
