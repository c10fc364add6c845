import { describe, expect, it, onTestFinished } from 'vitest';
import { ReadSet } from '../../../server/http/read-set.ts';
import { Session } from '../../../server/model/session.ts';
import { Workspace } from '../../../server/model/workspace.ts';
import { openStore } from '../../../server/store/open.ts';
import { tables } from '../../../server/store/tables.ts';
import { freshLocation } from '../../support/stores.ts';

async function start() {
  const store = await openStore(await freshLocation('sqlite'));
  const workspace = new Workspace(store, { report: (error) => expect.unreachable(String(error)) });
  onTestFinished(() => workspace.close());
  const session = await Session.ofServer(workspace);
  async function readSetOf(use) {
    const readSet = new ReadSet();
    await use(readSet.watch(session));
    return readSet;
  }
  return { store, session, readSetOf };
}

const alias = (target) => ({ id: 'old name', target, edition: 1 });

describe('a read set', () => {
  it('records a read of each table', async () => {
    const { readSetOf } = await start();
    for (const name of Object.keys(tables)) {
      const readSet = await readSetOf((session) => session.row(name, 'absent'));
      expect([name, readSet.isComplete, readSet.size > 0]).toEqual([name, true, true]);
    }
  });

  it.each([
    ['its session', (session) => session.row('aliases', 'old name')],
    ['a fresh session', (session) => session.fresh().row('aliases', 'old name')],
    ['the workspace', ({ workspace }) => workspace.store.aliases.find({ limit: 1 })],
  ])('notices that a row read through %s was replaced, even at the same edition', async (_, read) => {
    const { store, session, readSetOf } = await start();
    await store.aliases.put([alias('first')]);
    await read(session);
    const readSet = await readSetOf(read);
    expect([readSet.isComplete, await readSet.isUnchanged()]).toEqual([true, true]);
    await store.aliases.put([alias('second')]);
    expect(await readSet.isUnchanged()).toBe(false);
  });

  it.each([
    ['a search', ({ store }) => store.search.find({ prefixes: ['word'], limit: 1 })],
    ['a read of pending rows', ({ store }) => store.pending('revisions', 1)],
    ['a write', ({ store }) => store.aliases.put([alias('first')])],
    ['a flush of the outbox', ({ workspace }) => workspace.outbox.flushForRead()],
    ["a look into another of the workspace's caches", ({ workspace }) => workspace.statusCounts.get('id')],
    ['a read that failed', ({ store }) => store.aliases.get({}).catch(() => undefined)],
    ['too many reads', ({ store }) => Promise.all(Array.from({ length: 301 }, () => store.head('id')))],
  ])('is incomplete after %s', async (_, use) => {
    const { readSetOf } = await start();
    expect((await readSetOf(use)).isComplete).toBe(false);
  });
});
