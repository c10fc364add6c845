import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readJson } from '../../../json/source.ts';
import { openDocument } from '../../../server/model/documents/documents.ts';
import { openLine } from '../../../server/model/documents/lines.ts';
import { createDocument, renameDocument } from '../../../server/model/documents/managing.ts';
import { save } from '../../../server/model/documents/saving.ts';
import { rebuildProjections } from '../../../server/model/log/projections.ts';
import { allOf } from '../../../server/model/paging.ts';
import { openSession } from '../../../server/model/people/identity.ts';
import { openSchema } from '../../../server/model/schemas/schemas.ts';
import { Workspace } from '../../../server/model/workspace.ts';
import { openStore } from '../../../server/store/open.ts';
import { StoreError } from '../../../server/store/store.ts';
import { storeKinds } from '../../support/stores.ts';
import { startWorld } from '../../support/world.ts';

/** A store with one schema, and a way to open it as a process does. Its outboxes run only when they are flushed. */
async function prepare(kind) {
  const world = await startWorld({ kind });
  await world.addSchema('notes');
  await world.server.workspace.outbox.flush();
  await world.close();
  return async function start() {
    const workspace = new Workspace(await openStore(world.store), { report: () => undefined });
    workspace.outbox.wake = () => undefined;
    onTestFinished(() => workspace.close());
    const session = () => openSession(workspace, { token: world.admin.token });
    const source = (word) => readJson(JSON.stringify({ word }));
    return {
      workspace,
      store: workspace.store,
      outbox: workspace.outbox,
      async create(name) {
        const own = await session();
        return (await createDocument(own, await openSchema(own, { schema: 'notes' }), name, source('start')))
          .id;
      },
      async save(document, role, word, final = false) {
        const own = await session();
        const line = await openLine(own, { document, role });
        return save(own, line, { head: line.head.id }, () => ({ source: source(word), final }));
      },
      async rename(document, name) {
        const own = await session();
        await renameDocument(own, await openDocument(own, { document }), name);
      },
    };
  };
}

/** The log's entries about documents, once it is shown to have no gap, no double and nothing left to copy. */
async function checkedLog(store) {
  const log = await allOf(store.log, {});
  expect(log.map(({ id }) => Number(id))).toEqual(log.map((_, index) => index + 1));
  expect(new Set(log.map(({ change }) => change)).size).toBe(log.length);
  expect([...(await store.pending('documents', 1)), ...(await store.pending('revisions', 1))]).toEqual([]);
  return log.filter(({ document }) => document !== '');
}

const derivedOf = async (store, document, word) => ({
  status: (await store.progress.get(document))?.status,
  waiting: (await allOf(store.tasks, { document, waiting: true })).length,
  matches: (await store.search.find({ prefixes: [word], where: { document }, limit: 10 })).length,
});

describe.each(storeKinds)('the outbox on %s', (kind) => {
  it('logs every write once and in order while two processes write and copy at once', async () => {
    const start = await prepare(kind);
    const both = [await start(), await start()];
    const flush = () => Promise.all(both.map(({ outbox }) => outbox.flush()));
    const ids = await Promise.all(
      Array.from({ length: 12 }, async (_, index) => {
        const id = await both[index % 2].create(`note ${index}`);
        for (const [step, role] of ['editor_1', 'editor_2', 'editor_1', 'editor_2'].entries()) {
          await Promise.all([both[step % 2].save(id, role, step < 2 ? 'draft' : 'done', step >= 2), flush()]);
        }
        return id;
      }),
    );
    await flush();
    const [{ store }] = both;
    const log = await checkedLog(store);
    for (const id of ids) {
      const actions = log.filter(({ document }) => document === id).map(({ action }) => action);
      expect(actions).toEqual(['created', 'saved', 'saved', 'finalised', 'finalised', 'ready-for-review']);
      expect(await derivedOf(store, id, 'done')).toEqual({
        status: 'ready-for-review',
        waiting: 1,
        matches: 2,
      });
      expect((await derivedOf(store, id, 'draft')).matches).toBe(0);
    }
  });

  it('lets another process finish after a crash at any step', async () => {
    const start = await prepare(kind);
    const survivor = await start();
    const crash = () => Promise.reject(new Error('crashed'));
    const halfAppend = (store, append = store.append) =>
      (store.append = (all) => append(all.slice(0, 1)).then(crash));
    const breakages = [
      (store) => (store.append = crash),
      halfAppend,
      (store) => (store.tasks.put = crash),
      (store) => (store.search.put = crash),
      (store) => (store.clearPending = crash),
    ];
    for (const [index, breakage] of breakages.entries()) {
      const victim = await start();
      const id = await victim.create(`note ${index}`);
      // A decider's final relays at once, to be published when it is answered.
      breakage(victim.store);
      await victim.save(id, 'reviewer', 'done', true);
      await expect(victim.outbox.flush()).rejects.toThrow('crashed');
      await survivor.outbox.flush();
      expect(await checkedLog(survivor.store)).toHaveLength(3 * (index + 1));
      expect(await derivedOf(survivor.store, id, 'done')).toEqual({
        status: 'final',
        waiting: 0,
        matches: 1,
      });
    }
  });

  it('goes on while words are slow to index, and a late index does not undo a newer one', async () => {
    const start = await prepare(kind);
    const [slow, quick] = [await start(), await start()];
    const id = await slow.create('note');
    await slow.save(id, 'editor_1', 'older');
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const { put } = slow.store.search;
    slow.store.search.put = (rows) => gate.then(() => put(rows));
    await slow.outbox.flushForRead();
    await slow.save(id, 'reviewer', 'other', true);
    await slow.outbox.flushForRead();
    expect(await derivedOf(slow.store, id, 'older')).toEqual({ status: 'final', waiting: 0, matches: 0 });

    await quick.save(id, 'editor_1', 'newer');
    await quick.outbox.flush();
    await slow.outbox.flushForRead();
    release();
    await slow.outbox.flush();
    expect((await derivedOf(quick.store, id, 'older')).matches).toBe(0);
    expect((await derivedOf(quick.store, id, 'newer')).matches).toBe(1);
  });

  it('works off a backlog of several batches, in which every row has changed again', async () => {
    const one = await (await prepare(kind))();
    const ids = await Promise.all(Array.from({ length: 510 }, (_, index) => one.create(`note ${index}`)));
    await Promise.all(ids.map((id, index) => one.rename(id, `renamed ${index}`)));
    await one.outbox.flush();
    expect(await checkedLog(one.store)).toHaveLength(1020);
    expect(await one.store.search.find({ prefixes: ['renamed'], limit: 1000 })).toHaveLength(510);
  });

  it('rebuilds derived rows that are lost or wrong', async () => {
    const { store, workspace, ...one } = await (await prepare(kind))();
    const id = await one.create('note');
    await one.save(id, 'editor_1', 'done', true);
    await one.outbox.flush();
    await Promise.all([store.tasks.remove({ document: id }), store.search.remove({ document: id })]);
    await store.progress.put([{ ...(await store.progress.get(id)), status: 'final' }]);
    await rebuildProjections(workspace);
    expect(await derivedOf(store, id, 'done')).toEqual({ status: 'in-progress', waiting: 1, matches: 1 });
  });
});

it('lets reads go on when the disk is too full to log', async () => {
  const one = await (await prepare('sqlite'))();
  await one.create('note');
  vi.spyOn(one.store, 'append').mockRejectedValue(new StoreError('full', 'The disk is full.'));
  expect(await one.outbox.flushForRead({ withWords: true })).toBe(false);
  await expect(one.outbox.flush()).rejects.toThrow('full');
});
