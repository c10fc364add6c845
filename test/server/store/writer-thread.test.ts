import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openStore } from '../../../server/store/open.ts';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { compiledCommand, launchProgram } from '../../support/process.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { role } from './rows.ts';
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
    const open = (await compiledCommand()).replace('bin/recension.js', 'dist/server/store/open.js');
    const program = `
      const store = await (await import(${JSON.stringify(open)})).openStore(process.argv[1]);
      let thread;
      process.on('worker', (worker) => (thread = worker));
      const write = () => store.marks.remove({ id: 'none' });
      while (!(thread?.performance.eventLoopUtilization().idle > 50)) await write();
      await store.marks.put([{ id: 'last', edition: 1 }]);
      console.log((await store.marks.get('last')).id);`;
    const args = ['--input-type=module', '--eval', program, await freshLocation('sqlite')];
    expect(await launchProgram(process.execPath, args).ended).toMatchObject({
      code: 0,
      stdout: 'last\n',
      stderr: '',
    });
  });
});
