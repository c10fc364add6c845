import { copyFile, mkdir, rm, statfs, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { verify } from '../../server/backup/verify.ts';
import { allOf } from '../../server/model/paging.ts';
import { openStore } from '../../server/store/open.ts';
import { Database } from '../../server/store/sqlite/driver.ts';
import { fixture } from '../server/store/format-1.ts';
import { optionalPart } from '../support/optional-parts.ts';
import { launchProgram, run } from '../support/process.ts';
import { freshLocation } from '../support/stores.ts';
import { problemOf } from '../support/world.ts';
import { check } from './checker.ts';
import { Fleet } from './fleet.ts';
import { Workload } from './workload.ts';

/** A real file system of 16 MB, which only processes started `through` it have at that path. */
async function smallDisk() {
  const folder = await freshLocation('sqlite');
  await mkdir(folder);
  const script = 'mount -t tmpfs -o size=16m none "$0" && echo mounted && exec cat';
  const holder = launchProgram('unshare', ['-rm', 'sh', '-c', script, folder]);
  afterwards.push(() => holder.kill());
  await holder.printed(/mounted/);
  const pid = String(holder.child.pid);
  const through = ['nsenter', '--target', pid, '--user', '--mount', '--preserve-credentials'];
  return { folder, through, seenFromHere: join('/proc', pid, 'root', folder) };
}

/** What an upgrade carries over. The projections are made anew. */
async function historyIn(path: string) {
  const store = await openStore(path);
  afterwards.push(() => store.close());
  const names = ['users', 'roles', 'schemas', 'documents', 'revisions', 'comments', 'assignments', 'log'];
  const rows = await Promise.all(names.map((name) => allOf(store[name], {})));
  const contents = (await allOf(store.revisions, {})).map(({ id }) => store.revisions.content(id));
  return { rows, contents: await Promise.all(contents) };
}

const afterwards = [];
afterAll(() => Promise.all(afterwards.map((step) => step())));

describe.runIf(optionalPart('namespaces'))('SQLite on a disk that fills up', () => {
  it('refuses writes clearly, serves reads, and is whole when there is room again', async () => {
    const { folder, through, seenFromHere } = await smallDisk();
    const fleet = new Fleet(join(folder, 'store.sqlite'));
    afterwards.push(() => fleet.close());
    await fleet.start({ through });
    const api = await fleet.signIn();
    const ballast = join(seenFromHere, 'ballast');
    const workload = await new Workload(api, 'full disk').start(4);
    afterwards.push(() => workload.stop());
    await workload.progress(10);
    // Reading the events has them logged, which takes room.
    await api.follow('events');

    await expect(writeFile(ballast, Buffer.alloc(16 * 1024 * 1024))).rejects.toMatchObject({
      code: 'ENOSPC',
    });
    const problem = await problemOf(api.follow('schemas').submit({ name: 'late', content: {} }));
    expect([problem.status, problem.detail]).toEqual([507, expect.stringContaining('disk is full')]);
    for (const rel of ['documents', 'revisions', 'events'])
      expect((await api.follow(rel)).has('item')).toBe(true);
    expect((await api.follow('search', { variables: { q: 'name' } })).status).toBe(200);
    expect((await api.follow('documents', { query: { status: 'final' } })).status).toBe(200);

    await rm(ballast);
    await workload.progress(10);
    await workload.stop();
    expect(await check(api, workload.ledger)).toEqual([]);
    expect(await run(['verify', '--store', fleet.store], { through })).toMatchObject({ code: 0 });
  }, 180_000);

  it('stops an upgrade clearly, and finishes it with nothing lost when there is room', async () => {
    const { folder, through, seenFromHere } = await smallDisk();
    const [ballast, unhindered, result] = [
      join(seenFromHere, 'ballast'),
      await freshLocation('sqlite'),
      await freshLocation('sqlite'),
    ];
    await copyFile(fixture('store.db'), unhindered);
    await copyFile(fixture('store.db'), join(seenFromHere, 'store.sqlite'));
    const upgrade = () => run(['verify', '--store', join(folder, 'store.sqlite')], { through });

    // Each try has more room, and so gets further.
    const { bavail, bsize } = await statfs(seenFromHere);
    for (const kilobytes of [40, 70, 100]) {
      await writeFile(ballast, Buffer.alloc(bavail * bsize - kilobytes * 1024));
      expect(await upgrade()).toMatchObject({ code: 1, stderr: expect.stringContaining('is full') });
    }
    await rm(ballast);
    expect(await upgrade()).toMatchObject({ code: 0 });
    await copyFile(join(seenFromHere, 'store.sqlite'), result);
    expect(await verify(unhindered)).toEqual([]);
    expect(await historyIn(result)).toEqual(await historyIn(unhindered));
  }, 180_000);

  it('upgrades a file that has no room for a second copy of itself', async () => {
    const { folder, through, seenFromHere } = await smallDisk();
    const path = await freshLocation('sqlite');
    await copyFile(fixture('store.db'), path);
    new Database(path)
      .exec(
        `CREATE TABLE kept AS SELECT zeroblob(9000000);
        CREATE TABLE freed AS SELECT zeroblob(1000000);
        DROP TABLE freed`,
      )
      .close();
    await copyFile(path, join(seenFromHere, 'store.sqlite'));
    expect(await run(['verify', '--store', join(folder, 'store.sqlite')], { through })).toMatchObject({
      code: 0,
    });
  }, 180_000);
});
