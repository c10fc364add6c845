import { beforeAll, describe, expect, it } from 'vitest';
import { openStore } from '../../../server/store/open.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, namesIn, password, problemOf, signIn, startWorld } from '../../support/world.ts';

const spellings = (name) => [name.normalize('NFC'), name.normalize('NFD')];

describe.each(storeKinds)('names on %s', (kind) => {
  let world, schema;
  beforeAll(async () => {
    world = await startWorld({ kind, layout: 'nested' });
    schema = await world.addSchema('plain');
  });

  const lists = {
    users: () => [world.admin.follow('users'), { password }],
    roles: () => [world.admin.follow('roles'), {}],
    schemas: () => [world.admin.follow('schemas'), { content: {} }],
    documents: () => [schema.follow('documents'), { content: {} }],
  };

  it.each(Object.keys(lists))('of %s are the same with composed and decomposed accents', async (name) => {
    const [list, fields] = lists[name]();
    const [composed, decomposed] = spellings('Zoë');
    const made = await list.submit({ name: decomposed, ...fields });
    expect((await list.find(composed)).data).toMatchObject({ id: made.data.id, name: decomposed });
    expect((await problemOf(list.submit({ name: composed, ...fields }))).status).toBe(409);

    const form = name === 'schemas' ? 'settings' : 'default';
    const other = await list.submit({ name: 'Zoe', ...fields });
    expect((await problemOf(other.submit({ name: composed }, { form }))).status).toBe(409);
    expect((await made.submit({ name: composed }, { form })).data.name).toBe(composed);
  });

  it('sign a user in by either spelling', async () => {
    const [composed, decomposed] = spellings('rédacteur');
    await world.addUser(decomposed);
    expect((await (await signIn(world.url, composed)).follow('me')).data.name).toBe(decomposed);
  });

  it('match in filters, and as former names, in either spelling', async () => {
    const [composed, decomposed] = spellings('résumé');
    const document = await addDocument(schema, decomposed, {});
    const revisions = world.admin.follow('revisions', { query: { document: composed } });
    expect(await namesIn(revisions)).toEqual(['initial']);
    await document.submit({ name: 'summary' });
    expect((await schema.follow('documents').find(composed)).data.name).toBe('summary');
  });

  it('that were stored in both spellings each find their own document', async () => {
    const twins = spellings('café');
    const { data } = await addDocument(schema, twins[0], {});
    const second = await addDocument(schema, 'cafe', {});
    const store = await openStore(world.store);
    const row = await store.documents.get(second.data.id);
    await store.documents.put([{ ...row, name: twins[1], edition: row.edition + 1 }]);
    await store.close();

    const found = await Promise.all(twins.map((name) => schema.follow('documents').find(name)));
    expect(found.map((document) => document.data.id)).toEqual([data.id, second.data.id]);
    expect(await namesIn(world.admin.follow('revisions', { query: { document: twins[1] } }))).toHaveLength(1);
  });

  it('sort naturally, both ways, across pages and under a filter', async () => {
    const sorted = ['2', '10', 'apple', 'Éclair', 'item 9', 'Item 010', 'Zebra'];
    const shelf = await world.addSchema('shelf');
    for (const name of sorted.toSorted()) await addDocument(shelf, name, {});
    const namesBy = (query) => namesIn(shelf.follow('documents', { query: { limit: 2, ...query } }));
    expect(await namesBy({ sort: 'natural' })).toEqual(sorted);
    expect(await namesBy({ sort: '-natural', status: 'not-started' })).toEqual(sorted.toReversed());
    expect(await namesBy({ sort: 'name' })).toEqual(sorted.toSorted());
  });
});
