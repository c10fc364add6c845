import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { get } from 'node:http';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { appendOnce } from '../../../server/model/log/entries.ts';
import { storeKinds } from '../../support/stores.ts';
import { openStream } from '../../support/streams.ts';
import {
  addDocument,
  documentOf,
  lineOf,
  problemOf,
  signIn,
  startExample,
  startWorld,
} from '../../support/world.ts';

const content = { x: 1, y: true };
const told = (events) => events.map(({ type, document, role }) => [type, document, role].join(' ').trim());
const soon = (check) => vi.waitUntil(check, { timeout: 45_000, interval: 10 });

/** Makes the log long, far more quickly than real writes would. */
async function repeatEntry(world, table, length) {
  const { store } = world.server.workspace;
  const [entry] = await store.log.find({ where: { table }, limit: 1 });
  await appendOnce(
    store,
    Array.from({ length }, () => ({ ...entry, change: randomUUID() })),
  );
}

describe.each(storeKinds)('events on %s', (kind) => {
  let world, twin;
  beforeAll(async () => {
    world = await startExample({ kind, settings: { blind: true } });
    twin = await startWorld({ store: world.store });
  });

  it('streams what happens from now on, with links, and lists the same', async () => {
    const { reviewer, editor1 } = world;
    const stream = await openStream(reviewer);
    expect(stream.response.headers.get('X-Accel-Buffering')).toBe('no');
    await soon(() => /^id: \d+$/m.test(stream.text));
    await addDocument(world.schema, 'live', content);
    const saved = await lineOf(editor1, 'editor_1', 'live').submit({ content });
    await saved.submit({ content, final: true });
    await lineOf(reviewer, 'editor_1', 'live').submit({}, { form: 'reopen' });
    await saved.follow('comments').submit({ text: 'Look' });

    const events = await stream.first(5);
    const inLine = ['saved', 'finalised', 'reopened', 'commented'].map((type) => `${type} live editor_1`);
    expect(told(events)).toEqual(['created live', ...inLine]);
    expect(events[1]).toMatchObject({
      author: 'first editor',
      number: 1,
      sent: { event: 'saved', id: events[1].id },
    });
    expect(events[1]._links.about.href).toBe(saved.url);
    expect((await reviewer.open(events[4]._links.self.href)).data.type).toBe('commented');

    const listed = [];
    for await (const { data } of reviewer
      .follow('events', { query: { document: 'live', limit: 2 } })
      .items()) {
      listed.push(data.id);
    }
    expect(listed).toEqual(events.map(({ id }) => id));
  });

  it('leaves out what rights, blind work and filters leave out', async () => {
    const { admin, editor1, editor2 } = world;
    const [blind, all, bySchema, byDocument] = await Promise.all([
      openStream(editor1),
      openStream(admin),
      openStream(admin, { query: { schema: 'schema_b' } }),
      openStream(admin, { query: { document: world.document.data.id } }),
    ]);
    await addDocument(world.otherSchema, 'elsewhere', {});
    const theirs = await lineOf(editor2, 'editor_2').submit({ content });
    await theirs.follow('comments').submit({ text: 'Mine' });
    await lineOf(editor1, 'editor_1').submit({ content });
    await addDocument(world.otherSchema, 'last', {});

    const [, unseen] = await all.first(5);
    expect(told(await blind.first(1))).toEqual(['saved foo editor_1']);
    expect(told(await bySchema.first(2))).toEqual(['created elsewhere', 'created last']);
    expect(told(await byDocument.first(3))).toEqual([
      'saved foo editor_2',
      'commented foo editor_2',
      'saved foo editor_1',
    ]);
    expect((await problemOf(editor1.open(unseen._links.self.href))).status).toBe(404);
  });

  it('resumes on a restarted server with none missed, while two others take the writes', async () => {
    const before = await startWorld({ store: world.store });
    const stream = await openStream(before.admin, { query: { schema: 'schema_b' } });
    await addDocument(world.otherSchema, 'seen', {});
    const [seen] = await stream.first(1);
    await before.server.workspace.outbox.stop();
    await soon(() => stream.hasEnded);
    await before.close();

    const lists = await Promise.all(
      [world, twin].map(({ admin }) => admin.follow('schemas').find('schema_b').follow('documents')),
    );
    const names = Array.from({ length: 18 }, (_, index) => `missed ${index}`);
    const add = (part) =>
      Promise.all(part.map((name, index) => lists[index % 2].submit({ name, content: {} })));
    await add(names.slice(0, 6));
    await repeatEntry(world, 'roles', 300);
    await add(names.slice(6, 12));
    const after = await startWorld({ store: world.store });
    const [resumed] = await Promise.all([
      openStream(after.admin, { query: { schema: 'schema_b' }, lastEventId: seen.id }),
      add(names.slice(12)),
    ]);
    const events = await resumed.first(names.length);
    expect(events.map(({ document }) => document).sort()).toEqual(names.sort());
    await after.close();
  });

  it.each(['soon', '999999999'])('refuses the Last-Event-ID %s', async (lastEventId) => {
    expect((await openStream(world.admin, { lastEventId })).response.status).toBe(400);
  });

  it('ends a stream on another server when its token is revoked or its user disabled', async () => {
    await world.addUser('leaver', [world.schema, 'reviewer']);
    const [revoked, kept] = [await signIn(twin.url, 'leaver'), await signIn(twin.url, 'leaver')];
    const [first, second] = [await openStream(revoked), await openStream(kept)];
    const user = await world.admin.follow('users').find('leaver');
    const tokens = (await user.follow('tokens', { query: { sort: 'time' } })).embedded('item');
    await tokens[1].delete();
    await soon(() => first.hasEnded);
    expect(second.hasEnded).toBe(false);
    await user.submit({ disabled: true });
    await soon(() => second.hasEnded);
  });

  it('follows assignments as they are taken and given on another server', async () => {
    await world.addUser('mover');
    const assign = (place) => place.follow('assignments').submit({ user: 'mover', role: 'reviewer' });
    const assignment = await assign(world.schema);
    const stream = await openStream(await signIn(twin.url, 'mover'));
    await assignment.delete();
    await addDocument(world.schema, 'after leaving', content);
    await assign(world.otherSchema);
    await addDocument(world.otherSchema, 'after joining', {});
    expect(told(await stream.first(1))).toEqual(['created after joining']);
  });
});

describe('event streams', () => {
  let world, feed;
  beforeAll(async () => {
    world = await startExample();
    ({ feed } = world.server.workspace.outbox);
  });
  const skipAhead = (milliseconds) => {
    const now = Date.now.bind(Date);
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + milliseconds);
    onTestFinished(() => clock.mockRestore());
    return clock;
  };

  it('share one reading of the store', async () => {
    const streams = await Promise.all(Array.from({ length: 20 }, () => openStream(world.reviewer)));
    const comments = await documentOf(world.editor1).follow('comments');
    const reads = vi.spyOn(world.server.workspace.store.comments, 'get');
    await comments.submit({ text: 'To all' });
    await Promise.all(streams.map((stream) => stream.first(1)));
    expect(reads).toHaveBeenCalledTimes(1);
  });

  it('send a heartbeat when nothing happens, and leave the log alone once all are closed', async () => {
    const stream = await openStream(world.reviewer);
    await soon(() => stream.text !== '');
    const opening = stream.text;
    skipAhead(16_000);
    await soon(() => stream.text === opening + opening);
    stream.close();
    await soon(() => feed.subscribers.size === 0);
    await new Promise((resolve) => setTimeout(resolve, 300));
    const reads = vi.spyOn(world.server.workspace.store.log, 'find');
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect(reads).not.toHaveBeenCalled();
  });

  it('drop a reader who has stopped reading', async () => {
    // More than the sockets on both sides will buffer.
    await repeatEntry(world, 'documents', 20_000);

    const headers = {
      Accept: 'text/event-stream',
      Authorization: `Bearer ${world.admin.token}`,
      'Last-Event-ID': '0',
    };
    const [response] = await once(
      get((await world.admin.root()).link('events').href, { headers }),
      'response',
    );
    response.on('error', () => undefined);
    const clock = skipAhead(0);
    const start = new Date().getTime();
    clock.mockImplementation(() => start + (new Date().getTime() - start) * 10);
    await soon(() => feed.subscribers.size === 0);
    await new Promise((resolve) => response.resume().on('close', resolve));
    expect(response.complete).toBe(false);
  });

  it('are limited for each user', async () => {
    await world.admin.follow('settings').submit({ maxStreams: 2 });
    const [first] = [await openStream(world.editor1), await openStream(world.editor1)];
    expect((await openStream(world.editor1)).response.status).toBe(429);
    expect((await openStream(world.editor2)).response.status).toBe(200);
    first.close();
    await soon(() => feed.subscribers.size === 2);
    expect((await openStream(world.editor1)).response.status).toBe(200);
  });
});
