import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import {
  addDocument,
  lineOf,
  namesIn,
  problemOf,
  request,
  startExample,
  startWorld,
} from '../../support/world.ts';

async function itemsOf(list, describeItem) {
  const items = [];
  for await (const { data } of list.items()) items.push(describeItem(data));
  return items;
}

describe.each(storeKinds)('lists on %s', (kind) => {
  let world;
  const search = (api, relation, variables) => api.follow(relation).follow('search', { variables });
  const documents = (variables, api = world.admin) =>
    itemsOf(search(api, 'documents', variables), (one) => `${one.schema}/${one.name}`);
  const revisions = (variables, api = world.admin) =>
    itemsOf(
      search(api, 'revisions', variables),
      (one) => `${one.schema.at(-1)}/${one.document}/${one.role ?? ''}/${one.name}`,
    );

  beforeAll(async () => {
    world = await startExample({ kind });
    world.bar = await addDocument(world.schema, 'bar', { x: 0, y: true });
    await lineOf(world.editor1, 'editor_1').submit({ content: { x: 1, y: true } });
    await lineOf(world.editor2, 'editor_2', 'bar').submit({ content: { x: 2, y: true }, final: true });
    await lineOf(world.editor1, 'editor_1').submit({ content: { x: 3, y: true }, final: true });
  });

  it('embed an array of one item, and of none', async () => {
    const embedded = async (api) => JSON.parse((await api.follow('schemas')).text)._embedded.item;
    expect(await embedded(world.editor1)).toMatchObject([{ name: 'schema_a' }]);
    expect(await embedded(world.outsider)).toEqual([]);
  });

  it('filter documents by names or ids, and by several', async () => {
    expect(await documents({ document: 'foo' })).toEqual(['schema_a/foo', 'schema_b/foo']);
    expect(await documents({ schema: world.otherSchema.data.id })).toEqual(['schema_b/foo']);
    expect(
      await documents({ schema: 'schema_a', document: ['foo', world.bar.data.id], role: 'editor_2' }),
    ).toEqual(['schema_a/bar', 'schema_a/foo']);
    expect(await documents({ role: 'nobody' })).toEqual([]);
    expect(await documents({ q: 'BÂ' })).toEqual(['schema_a/bar']);
  });

  it('filter revisions in any mix', async () => {
    expect(await revisions({ author: 'first editor' })).toEqual([
      'a/foo/editor_1/rev_1',
      'a/foo/editor_1/final',
    ]);
    expect(await revisions({ final: 'true' })).toEqual(['a/bar/editor_2/final', 'a/foo/editor_1/final']);
    expect(await revisions({ final: 'false', author: ['first editor', 'second editor'] })).toEqual([
      'a/foo/editor_1/rev_1',
    ]);
    expect(await revisions({ document: 'foo', role: 'editor_2' })).toEqual([
      'a/foo//initial',
      'b/foo//initial',
    ]);
    expect(await revisions({ role: 'editor_2', schema: 'schema_a', sort: '-time' })).toEqual([
      'a/bar/editor_2/final',
      'a/bar//initial',
      'a/foo//initial',
    ]);
  });

  it('show users only what they are assigned to', async () => {
    const guest = await world.addUser('guest', [world.bar, 'editor_1'], [world.otherSchema, 'reviewer']);
    expect(await documents({ limit: 1 }, guest)).toEqual(['schema_a/bar', 'schema_b/foo']);
    expect(await revisions({ schema: 'schema_a' }, guest)).toEqual([
      'a/bar//initial',
      'a/bar/editor_2/final',
    ]);
    expect(await revisions({ document: world.document.data.id }, guest)).toEqual([]);
    expect((await request(guest, world.document.url)).status).toBe(404);
  });

  it('sort by name or time, both ways', async () => {
    const inA = (sort) =>
      documents({ schema: 'schema_a', sort }).then((all) => all.map((one) => one.slice(9)).join());
    expect(await Promise.all(['name', '-name', 'time', '-time'].map(inA))).toEqual([
      'bar,foo',
      'foo,bar',
      'foo,bar',
      'bar,foo',
    ]);
  });

  it('add content in the detail view, or the parts that fields picks', async () => {
    const first = async (variables) =>
      (await search(world.editor1, 'documents', variables)).embedded('item')[0].data;
    expect(await first({})).not.toHaveProperty('content');
    expect((await first({ view: 'detail' })).content).toEqual({ x: 0, y: true });
    expect((await first({ fields: ['/x', '/absent'] })).fields).toEqual({ '/x': 0 });
  });

  it('page backwards from the last page', async () => {
    const pages = [];
    for (
      let page = await search(world.admin, 'revisions', { limit: 4 }).follow('last');
      ;
      page = await page.follow('prev')
    ) {
      pages.push(page.embedded('item').map(({ data }) => data.id));
      if (!page.has('prev')) break;
    }
    expect(pages.map((ids) => ids.length)).toEqual([4, 2]);
    expect(pages.reverse().flat()).toEqual(await itemsOf(world.admin.follow('revisions'), ({ id }) => id));
  });

  it('say which schemas have a name that is ambiguous', async () => {
    expect((await problemOf(world.admin.follow('documents').find('foo'))).detail).toMatch(
      /schema_a.*schema_b/,
    );
    expect((await world.editor1.follow('documents').find('foo')).data.schema).toBe('schema_a');
  });

  it('refuse a cursor that is not theirs', async () => {
    const { url } = await world.admin.follow('documents');
    const statusWith = async (value) =>
      (
        await request(
          world.admin,
          `${url}?cursor=${Buffer.from(JSON.stringify(value)).toString('base64url')}`,
        )
      ).status;
    expect(await statusWith([false, { $gt: '' }, 'x'])).toBe(400);
    expect(await statusWith([false, 1])).toBe(400);
    const cursors = fc.oneof(
      fc.jsonValue(),
      fc.tuple(fc.boolean(), fc.string({ unit: 'binary' }), fc.jsonValue()),
    );
    await fc.assert(
      fc.asyncProperty(cursors, async (value) => (await statusWith(value)) < 500),
      { seed: 5, numRuns: 60 },
    );
  });

  it('give each item that stood still exactly once, with equal sort values and while others write', async () => {
    const schemas = await Promise.all(
      Array.from({ length: 12 }, (_, index) => world.addSchema(`many ${index}`)),
    );
    const still = await Promise.all(schemas.slice(0, 9).map((schema) => addDocument(schema, 'same', 1)));
    const seen = [];
    const spare = schemas.slice(9);
    for await (const page of search(world.admin, 'documents', {
      document: 'same',
      sort: '-name',
      limit: 2,
    }).pages()) {
      seen.push(...page.embedded('item').map(({ data }) => data.id));
      await world.admin.open(page.link('item').href).delete();
      if (spare.length > 0) await addDocument(spare.pop(), 'same', 2);
    }
    expect(seen.filter((id) => still.some(({ data }) => data.id === id)).sort()).toEqual(
      still.map(({ data }) => data.id).sort(),
    );
    expect(await namesIn(search(world.admin, 'documents', { withdrawn: 'true' }))).toHaveLength(5);
  });
});

it.each(storeKinds)('finds any part of a name far down a list on %s, also after a rename', async (kind) => {
  const world = await startWorld({ kind });
  const schema = await world.addSchema('any');
  const long = 'Übergrößenträger 🧺 "Nr. 7" für Kleinteile';
  for (const name of 'abcdefghij') await addDocument(schema, name, { note: long });
  const document = await addDocument(schema, long, {});
  await addDocument(schema, 'zz: übergrößenträger 🧺 "Nr. 8"', {});
  // Pages of one make the list ask its index after a few rows.
  const found = (q, more) => namesIn(schema.follow('documents', { query: { q, limit: 1, ...more } }));

  for (const q of ['kleinteile', 'E', '"nr. 7', 'ergrossentrager 🧺 "NR. 7', long]) {
    expect(await found(q), q).toContain(long);
    expect(await found(q, { status: 'not-started' }), q).toContain(long);
  }
  expect(await found('ergrossentrager 🧺 "NR. 7')).toEqual([long]);
  expect(await found('🧺')).toHaveLength(2);
  await document.submit({ name: 'yonder' });
  expect([await found('klein'), await found('nde')]).toEqual([[], ['yonder']]);
});

it('lists by a role only the documents of the schemas that have it', async () => {
  const world = await startExample();
  await world.admin.follow('roles').submit({ name: 'scribe' });
  await addDocument(await world.addSchema('scripts', {}, { roles: ['scribe', 'reviewer'] }), 'scroll', {});
  const withRole = (role, api = world.admin) => namesIn(api.follow('documents', { query: { role } }));
  expect(await withRole('scribe')).toEqual(['scroll']);
  expect(await withRole('editor_1')).toEqual(['foo', 'foo']);
  expect(await withRole('scribe', world.editor1)).toEqual([]);
});
