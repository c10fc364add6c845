import { describe, expect, it, vi } from 'vitest';
import { linksIn } from '../../support/crawl.ts';
import { storeKinds } from '../../support/stores.ts';
import { openStream } from '../../support/streams.ts';
import { addDocument, documentOf, lineOf, problemOf, request, startWorld } from '../../support/world.ts';

const type = 'ready-for-review,published,unpublished,released';
const told = (events) =>
  events.map(({ type, document, subject }) => `${type} ${document ?? subject ?? ''}`.trim());

async function listed(api, query) {
  const list = await api.follow('events', { query: { type: type.split(','), ...query } });
  return list.embedded('item').map(({ text }) => JSON.parse(text));
}

describe.each(storeKinds)('the events of review and publishing on %s', (kind) => {
  async function start(settings) {
    const world = await startWorld({ kind });
    await world.admin.follow('roles').submit({ name: 'app' });
    const schema = await world.addSchema('schema_a', {}, { readers: ['app'], ...settings });
    const finalise = (role, name) => lineOf(world.admin, role, name).submit({ content: {}, final: true });
    const reopen = (role, name) => lineOf(world.admin, role, name).submit({}, { form: 'reopen' });
    async function publish(name) {
      await addDocument(schema, name, {});
      await finalise('reviewer', name);
      return documentOf(world.admin, name);
    }
    return { ...world, schema, finalise, reopen, publish };
  }

  it('can be named with encoded commas, which an empty list does not take for a slip', async () => {
    const { admin } = await start();
    const { url } = await admin.follow('events');
    const list = await admin.open(`${url}?${new URLSearchParams({ type })}`);
    expect(list.embedded('item')).toEqual([]);
    expect(list.data.notes).toBeUndefined();
  });

  it('come only when they are named, and tell each time that the last editor finishes', async () => {
    const { admin, schema, finalise, reopen, publish } = await start();
    await addDocument(schema, 'foo', {});
    const [plain, named] = [await openStream(admin), await openStream(admin, { query: { type } })];
    await Promise.all([finalise('editor_1'), finalise('editor_2')]);
    await named.first(1);
    await reopen('editor_1');
    await finalise('editor_1');
    await publish('decided');
    for (const role of ['editor_1', 'editor_2']) await finalise(role, 'decided');
    const first = await schema.follow('releases').submit({ name: '1.0' });
    await schema.follow('releases').submit({ name: '2.0' });
    await (await first.refresh()).submit({}, { form: 'make-current' });
    await addDocument(schema, 'last', {});

    const expected = [
      'ready-for-review foo',
      'ready-for-review foo',
      'published decided',
      'released 1.0',
      'released 2.0',
      'released 1.0',
    ];
    expect(told(await named.first(6))).toEqual(expected);
    expect(told(await listed(admin))).toEqual(expected);
    expect(named.events[2]).toMatchObject({
      author: 'admin',
      role: 'reviewer',
      sent: { event: 'published' },
    });
    expect(new Set((await plain.first(9)).map(({ type }) => type))).toEqual(
      new Set(['finalised', 'reopened', 'created']),
    );
    expect(told(await listed(admin, { type: 'reopened' }))).toEqual(['reopened foo']);
    expect((await problemOf(listed(admin, { type: 'exploded' }))).status).toBe(400);
  });

  it('reach a reader without authors or work in progress, and past a withdrawal or a purge', async () => {
    const { addUser, schema, finalise, publish } = await start();
    const [app, outsider] = [await addUser('app', [schema, 'app']), await addUser('outsider')];
    const before = await openStream(app, { query: { type } });
    await vi.waitUntil(() => before.text !== '', 20_000);
    before.close();

    await addDocument(schema, 'secret draft', {});
    for (const role of ['editor_1', 'editor_2']) await finalise(role, 'secret draft');
    await publish('kept');
    await (await publish('withdrawn')).delete();
    const purged = await publish('secret purged');
    await purged.submit({}, { form: 'purge' });
    const taken = await publish('taken');
    await taken.submit({}, { form: 'unpublish' });
    await (await taken.refresh()).put({ name: 'secret name' });
    await schema.follow('releases').submit({ name: '1.0' });

    const [, lastEventId] = /^id: (\d+)$/m.exec(before.text);
    const stream = await openStream(app, { query: { type: `${type},created,finalised` }, lastEventId });
    const events = await stream.first(7);
    expect(told(events)).toEqual([
      'published kept',
      'published withdrawn',
      'unpublished withdrawn',
      'unpublished',
      'published taken',
      'unpublished taken',
      'released 1.0',
    ]);
    expect(events[3].documentId).toBe(purged.data.id);
    expect(stream.text).not.toMatch(/secret|admin|author|reviewer/);
    expect(told(await listed(app))).toEqual(told(events));
    for (const [relation, { href }] of events.flatMap(linksIn).filter(([name]) => name !== 'curies'))
      expect([relation, (await request(app, href)).status]).toEqual([relation, 200]);

    expect(told(await listed(app, { document: ['kept', purged.data.id, 'secret draft'] }))).toEqual([
      'published kept',
      'unpublished',
    ]);
    expect(await listed(outsider)).toEqual([]);
    expect((await request(outsider, events[0]._links.self.href)).status).toBe(404);
  });

  it('tell a blind editor nothing of a document that is open', async () => {
    const { addUser, schema, finalise, reopen, publish } = await start({ blind: true });
    const editor = await addUser('editor', [schema, 'editor_1']);
    await addDocument(schema, 'foo', {});
    for (const role of ['editor_1', 'editor_2']) await finalise(role);
    await publish('reopened');
    await reopen('reviewer', 'reopened');
    await publish('done');
    expect(told(await listed(editor))).toEqual(['published done']);
    expect(told(await (await openStream(editor, { query: { type }, lastEventId: '0' })).first(1))).toEqual([
      'published done',
    ]);
  });
});
