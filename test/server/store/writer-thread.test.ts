import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { allOf } from '../../../server/model/paging.ts';
import { openStore } from '../../../server/store/open.ts';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { compiledCommand, launchProgram } from '../../support/process.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { revision, role } from './rows.ts';
import { testStore } from './suite.ts';
import { startWriterThread } from './start-writer-thread.ts';

async function openWithThread() {
  const path = await freshLocation('sqlite');
  const store = await openStore(path);
  onTestFinished(() => store.close());
  const started = once(process, 'worker');
  await startWriterThread(store);
  const [thread] = (await started) as [Worker];
  return { path, store, thread };
}

/** Starts a compiled program that opens `store`, writes until its writer thread has taken over, and then runs `code`. */
async function launchWithThread(path: string, code: string) {
  const open = (await compiledCommand()).replace('bin/recension.js', 'dist/server/store/open.js');
  const program = `
    const store = await (await import(${JSON.stringify(open)})).openStore(process.argv[1]);
    // The thread's first reply says that it is ready.
    let replies = 0;
    process.on('worker', (thread) => thread.on('message', () => replies++));
    while (replies < 2) await store.marks.remove({ id: 'none' });
    ${code}`;
  const launched = launchProgram(process.execPath, ['--input-type=module', '--eval', program, path]);
  onTestFinished(() => void launched.kill());
  return launched;
}

describe.runIf(storeKinds.includes('sqlite'))('a SQLite store with a writer thread', () => {
  testStore('sqlite', () => freshLocation('sqlite'), startWriterThread);

  it('shows each write to the next read, while other reads keep transactions open', async () => {
    const { store } = await openWithThread();
    const row = role();
    let isWriting = true;
    const reading = (async () => {
      while (isWriting) await Promise.all([store.roles.get(row.id), new Promise(setImmediate)]);
    })();
    try {
      for (let edition = 1; edition < 50; edition++) {
        await store.roles.put([{ ...row, edition }]);
        expect(await store.roles.get(row.id)).toMatchObject({ edition });
      }
    } finally {
      isWriting = false;
      await reading;
    }
  });

  it('reports a file that stays locked, while reads go on', async () => {
    const { path, store } = await openWithThread();
    const holder = new Database(path).exec('BEGIN IMMEDIATE');
    await expect(store.roles.insert(role())).rejects.toMatchObject({
      reason: 'unreachable',
      message: expect.stringContaining('locked'),
    });
    const waiting = store.roles.insert(role());
    await setTimeout(50);
    expect(await store.roles.count({})).toBe(0);
    holder.close();
    expect(await waiting).toBe('written');
  });

  it('reports the writes of a thread that dies as unknown, and goes on without it', async () => {
    const { store, thread } = await openWithThread();
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    void thread.terminate();
    await expect(store.roles.insert(role())).rejects.toMatchObject({
      reason: 'unreachable',
      message: expect.stringContaining('stopped'),
    });
    expect(warn).toHaveBeenCalledOnce();
    expect(await store.roles.insert(role())).toBe('written');
  });

  it('finishes the queued writes when it is closed, and refuses later ones', async () => {
    const { store, thread } = await openWithThread();
    const writes = Promise.all([role(), role()].map((row) => store.roles.insert(row)));
    await store.close();
    expect(await writes).toEqual(['written', 'written']);
    expect(thread.threadId).toBe(-1);
    await expect(store.roles.insert(role())).rejects.toMatchObject({ message: 'The store is closed.' });
  });

  it('lets a compiled program finish its writes, and exit without closing the store', async () => {
    const program = await launchWithThread(
      await freshLocation('sqlite'),
      `await store.marks.put([{ id: 'last', edition: 1 }]);
      console.log((await store.marks.get('last')).id);`,
    );
    expect(await program.ended).toMatchObject({ code: 0, stdout: 'last\n', stderr: '' });
  });

  it('keeps every confirmed write, and no half of another, when it is killed while the thread commits', async () => {
    const path = await freshLocation('sqlite');
    const contentOf = (id) => JSON.stringify(id.repeat(500));
    const programs = [20, 200].map(async (lines) => {
      const program = await launchWithThread(
        path,
        `async function save() {
          for (;;) {
            const id = crypto.randomUUID();
            const row = { ...${JSON.stringify(revision())}, id, line: id };
            if ((await store.revisions.insert(row, (${contentOf})(id))) === 'written') console.log(id);
          }
        }
        // With writes always queued, the thread gets the next group as soon as it has committed one.
        for (let count = 0; count < 8; count++) setTimeout(save, count);`,
      );
      await program.printed(new RegExp(`^(?:.+\n){${lines}}`));
      const { signal, stdout, stderr } = await program.kill();
      expect({ signal, stderr }).toEqual({ signal: 'SIGKILL', stderr: '' });
      return stdout.split('\n').slice(0, -1);
    });
    const confirmed = (await Promise.all(programs)).flat();

    const store = await openStore(path);
    onTestFinished(() => store.close());
    const stored = (await allOf(store.revisions, {})).map(({ id }) => id);
    expect(stored).toEqual(expect.arrayContaining(confirmed));
    for (const id of stored) expect(await store.revisions.content(id)).toBe(contentOf(id));
    expect(await store.checkIntegrity()).toEqual([]);
  });
});
