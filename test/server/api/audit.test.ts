import { beforeAll, describe, expect, it, vi } from 'vitest';
import { lineIn } from '../../../server/model/documents/lines.ts';
import { openDocument } from '../../../server/model/documents/documents.ts';
import { save } from '../../../server/model/documents/saving.ts';
import { allOf } from '../../../server/model/paging.ts';
import { openSession } from '../../../server/model/people/identity.ts';
import { readJson } from '../../../json/source.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, lineOf, namesIn, problemOf, startExample, startWorld } from '../../support/world.ts';

const content = { x: 1, y: true, z: 'confidential' };

describe.each(storeKinds)('administration on %s', (kind) => {
  let world, store;
  beforeAll(async () => {
    world = await startExample({ kind, layout: 'nested' });
    ({ store } = world.server.workspace);
  });
  const newest = async (limit) =>
    (await world.admin.follow('audit', { query: { sort: '-time', limit } })).embedded('item').reverse();

  async function remainsOf(document) {
    const rows = await Promise.all([
      ...[store.revisions, store.comments, store.assignments, store.tasks].map((table) =>
        allOf(table, { document }),
      ),
      allOf(store.aliases, { target: document }),
      allOf(store.progress, { id: document }),
      store.search.find({ prefixes: [], where: { document }, limit: 10 }),
    ]);
    return rows.map(({ length }) => length);
  }
  const nothing = Array(7).fill(0);

  it('tells administrators, and nobody else, who changed users, rights, schemas and settings', async () => {
    const { admin, editor1, schema } = world;
    await admin
      .follow('users')
      .find('outsider')
      .submit({ password: 'another made-up one' }, { form: 'password' });
    await (await schema.follow('assignments').submit({ user: 'outsider', role: 'reviewer' })).delete();
    await lineOf(editor1, 'editor_1').submit({ content: { x: 2, y: true } });
    await schema.put({ blind: true });
    await admin.follow('settings').submit({ pageSize: 30 });

    const entries = await newest(6);
    expect(entries.map(({ data }) => data)).toMatchObject([
      { kind: 'user', type: 'changed', subject: 'outsider', changed: ['password'], author: 'admin' },
      { kind: 'token', type: 'withdrawn' },
      { kind: 'assignment', type: 'created', subject: 'outsider: reviewer', schema: 'schema_a' },
      { kind: 'assignment', type: 'withdrawn' },
      { kind: 'schema', type: 'changed', changed: ['blind'] },
      { kind: 'settings', author: 'admin' },
    ]);
    expect((await entries[4].follow('about')).data.name).toBe('schema_a');
    expect((await editor1.root()).has('audit')).toBe(false);
    for (const { href } of [(await admin.root()).link('audit'), entries[0].link('self')]) {
      expect((await problemOf(editor1.open(href))).status).toBe(404);
    }
  });

  it('purges a document with all that belongs to it, and frees its name', async () => {
    const { admin, editor1 } = world;
    const document = await (
      await addDocument(world.schema, 'secret plan', content)
    ).submit({ name: 'secret' });
    const { id } = document.data;
    const revision = await lineOf(editor1, 'editor_1', 'secret').submit({ content });
    const comment = await revision.follow('comments').submit({ text: 'confidential' });
    await world.addUser('guest', [document, 'editor_2']);
    const search = admin.follow('search', { variables: { q: 'confidential' } });
    expect(await namesIn(search)).toHaveLength(2);
    expect(await remainsOf(id)).not.toContain(0);
    const { target } = document.form('purge');
    expect((await editor1.open(document.url)).form('purge')).toBeUndefined();
    expect((await problemOf(editor1.open(target).post({}))).status).toBe(403);

    await document.submit({}, { form: 'purge' });
    expect(await remainsOf(id)).toEqual(nothing);
    for (const url of [document.url, revision.url, comment.url, target]) {
      expect((await problemOf(admin.open(url))).status).toBe(404);
    }
    expect(await namesIn(search)).toEqual([]);
    for (const list of ['events', 'audit']) {
      expect((await admin.follow(list, { query: { limit: 1000 } })).text).not.toContain('secret');
    }
    expect((await newest(1))[0].data).toMatchObject({ type: 'purged', subjectId: id, author: 'admin' });
    const log = await allOf(store.log, {});
    expect(Number(log.at(-1).id)).toBe(log.length);
    expect(JSON.stringify([log, await store.documents.get(id)])).not.toMatch(/secret|confidential/);
    expect((await addDocument(world.schema, 'secret', { x: 0, y: false })).status).toBe(201);
  });

  it('purges a withdrawn document', async () => {
    const document = await addDocument(world.schema, 'withdrawn', content);
    await document.delete();
    await (await problemOf(document.refresh())).submit({}, { form: 'purge' });
    expect(await remainsOf(document.data.id)).toEqual(nothing);
    expect(await namesIn(world.schema.follow('documents', { query: { withdrawn: true } }))).toEqual([]);
  });

  it('sweeps away a save that was under way during the purge', async () => {
    const document = await addDocument(world.schema, 'late', content);
    const { id } = document.data;
    const session = await openSession(world.server.workspace, { token: world.editor1.token });
    const line = await lineIn(session, await openDocument(session, { document: id }), { role: 'editor_1' });
    await document.submit({}, { form: 'purge' });
    await save(session, line, { number: 1 }, () => ({ source: readJson(JSON.stringify(content)) }));
    await world.server.workspace.outbox.flush();
    expect(await remainsOf(id)).toEqual(nothing);
  });

  it('finishes on the next start a purge that got no further than its tombstone', async () => {
    const document = await addDocument(world.schema, 'interrupted', content);
    const { outbox } = world.server.workspace;
    await outbox.flush();
    await outbox.stop();
    await document.submit({}, { form: 'purge' });
    expect((await problemOf(document.refresh())).status).toBe(404);
    expect(await remainsOf(document.data.id)).not.toEqual(nothing);
    await startWorld({ store: world.store });
    await vi.waitFor(async () => expect(await remainsOf(document.data.id)).toEqual(nothing), 45_000);
  });
});
