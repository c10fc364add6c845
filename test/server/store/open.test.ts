import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { open, readFile, stat, writeFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { MongoClient } from 'mongodb';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect } from '../../../server/store/mongo/connect.ts';
import { openStore } from '../../../server/store/open.ts';
import { startMongod } from '../../support/mongod.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { revision, role } from './rows.ts';

const failure = (reason: string, message: RegExp) => ({ reason, message: expect.stringMatching(message) });

async function opened(location: string) {
  const store = await openStore(location);
  onTestFinished(() => store.close());
  return store;
}

function clientOf(uri: string) {
  const client = new MongoClient(uri);
  onTestFinished(() => client.close());
  return client;
}

it('refuses a location that is neither a path nor a MongoDB URI, without repeating it', async () => {
  for (const location of ['', 'postgres://ann:secret@127.0.0.1/x', 'mongodb:/ann:secret@127.0.0.1']) {
    await expect(openStore(location)).rejects.toMatchObject(
      failure('unusable', /^A store is a file path[^@]*$/),
    );
  }
});

describe.each(storeKinds)('a %s store', (kind) => {
  it('is set up by several processes at once, and keeps every confirmed write when they are killed', async () => {
    const location = await freshLocation(kind);
    const confirmed: string[] = [];
    const write = async (lines: number) => {
      const script = new URL('writer.ts', import.meta.url).pathname;
      const child = spawn(process.execPath, ['--import', 'tsx', script, location], {
        stdio: ['ignore', 'pipe', 2],
      });
      const exit = once(child, 'exit');
      for await (const line of createInterface(child.stdout)) {
        if (line !== 'opening') confirmed.push(line);
        if (--lines === 0) void setTimeout(kind === 'sqlite' ? 60 : 600).then(() => child.kill('SIGKILL'));
      }
      expect(await exit).toEqual([null, 'SIGKILL']);
    };
    // The first is killed at about the time when it sets the store up.
    await Promise.all([1, 5, 5].map(write));
    const store = await opened(location);
    expect(await store.roles.count({ name: confirmed })).toBe(confirmed.length);
    expect(await store.roles.insert(role({ name: confirmed[0] }))).toBe('duplicate');
  });
});

describe.runIf(storeKinds.includes('sqlite'))('a SQLite file', () => {
  const change = (path: string, sql: string) => new Database(path).exec(sql).close();

  it('is private to its owner', async () => {
    const path = await freshLocation('sqlite');
    await opened(path);
    expect((await stat(path)).mode & 0o077).toBe(0);
  });

  it('is refused when its format is newer', async () => {
    const path = await freshLocation('sqlite');
    await (await openStore(path)).close();
    change(path, 'PRAGMA user_version = 99');
    await expect(openStore(path)).rejects.toMatchObject(failure('unusable', /format 99.*Upgrade/));
  });

  it('is refused and left untouched when it is not ours', async () => {
    const [text, foreign] = [await freshLocation('sqlite'), await freshLocation('sqlite')];
    await writeFile(text, 'A shopping list.\n'.repeat(99));
    change(foreign, 'CREATE TABLE users (name)');
    for (const path of [text, foreign]) {
      const before = await readFile(path);
      await expect(openStore(path)).rejects.toMatchObject(
        failure('unusable', /other than a Recension store/),
      );
      expect(await readFile(path)).toEqual(before);
    }
  });

  it('is reported when it cannot be written, or is damaged', async () => {
    const path = await freshLocation('sqlite');
    await (await openStore(path)).close();
    await expect(openStore(`${path}/below`)).rejects.toMatchObject(failure('unusable', /Cannot use .*below/));
    const file = await open(path, 'r+');
    await file.write(Buffer.alloc(40_000, 1), 0, 40_000, 4096);
    await file.close();
    const read = opened(path).then((store) => store.users.find({ limit: 1 }));
    await expect(read).rejects.toMatchObject(failure('unusable', /damaged/));
  });

  it('is flushed through the cache of the drive, at commits and at checkpoints', async () => {
    const pragma = vi.spyOn(Database.prototype, 'pragma');
    await opened(await freshLocation('sqlite'));
    const [database] = pragma.mock.contexts;
    pragma.mockRestore();
    const settings = ['synchronous', 'fullfsync', 'checkpoint_fullfsync'];
    expect(settings.map((name) => database.pragma(name, { simple: true }))).toEqual([2, 1, 1]);
  });

  it('goes on serving reads when it is full, and takes writes again when there is room', async () => {
    const pragma = vi.spyOn(Database.prototype, 'pragma');
    const store = await opened(await freshLocation('sqlite'));
    const [database] = pragma.mock.contexts;
    pragma.mockRestore();

    const [first, second] = [revision(), revision()];
    await store.revisions.insert(first, '1');
    database.pragma('max_page_count = 1');
    const large = '1'.repeat(100_000);
    await expect(store.revisions.insert(second, large)).rejects.toMatchObject(failure('full', /is full/));
    expect(await store.head('line')).toEqual(first);
    database.pragma('max_page_count = 100000');
    expect(await store.revisions.insert(second, large)).toBe('written');
  });

  it('is reported when another process keeps it locked, while reads go on', async () => {
    const path = await freshLocation('sqlite');
    const store = await opened(path);
    const holder = new Database(path).exec('BEGIN IMMEDIATE');
    await expect(store.roles.insert(role())).rejects.toMatchObject(failure('unreachable', /locked/));
    const waiting = store.roles.insert(role());
    await setTimeout(50);
    expect(await store.roles.count({})).toBe(0);
    holder.close();
    expect(await waiting).toBe('written');
  });
});

describe.runIf(storeKinds.includes('mongo'))('a MongoDB database', () => {
  it('is refused when it is not ours, or its format is newer', async () => {
    const uri = await freshLocation('mongo');
    const db = clientOf(uri).db();
    await db.collection('users').insertOne({});
    await expect(openStore(uri)).rejects.toMatchObject(failure('unusable', /other than a Recension store/));
    await db.collection('recension').insertOne({ _id: 'format', version: 99 });
    await expect(openStore(uri)).rejects.toMatchObject(failure('unusable', /format 99.*Upgrade/));
  });

  it('keeps its durability whatever the URI asks for, but takes its timeouts', async () => {
    const weak = '?w=0&journal=false&readConcernLevel=local&readPreference=nearest&connectTimeoutMS=9000';
    const db = await connect((await freshLocation('mongo')) + weak);
    onTestFinished(() => db.client.close());
    expect(db.writeConcern).toMatchObject({ w: 'majority', journal: true, wtimeoutMS: 2500 });
    expect([db.readConcern.level, db.readPreference.mode]).toEqual(['majority', 'primary']);
    expect(db.client.options.connectTimeoutMS).toBe(9000);
  });

  it('never has its password shown', async () => {
    const uri = await freshLocation('mongo');
    for (const password of [
      'opensesame',
      'open@sesame',
      'open/sesame',
      '1?sesame',
      'sesame%',
      'open:sesame',
    ]) {
      const error = await openStore(uri.replace('//', `//ann:${password}@`)).catch((error) => error);
      expect(error.reason).toBe('unusable');
      expect(`${error.stack} ${error.cause}`).not.toContain('sesame');
    }
  });

  it('reports faults as unknown outcomes, and recovers by itself', async () => {
    const mongod = await startMongod({ args: ['--setParameter', 'enableTestCommands=1'] });
    onTestFinished(() => mongod.stop());
    const store = await opened(mongod.uri);
    const client = new MongoClient(mongod.uri);
    expect(await client.db('recension').collection('recension').countDocuments()).toBe(1);
    const unreachable = failure('unreachable', /not available/);
    const failOnce = (data) =>
      client
        .db()
        .admin()
        .command({
          configureFailPoint: 'failCommand',
          mode: { times: 1 },
          data: { failCommands: ['insert', 'update'], ...data },
        });

    const [taken, renamed] = [role(), role()];
    await Promise.all([store.roles.insert(taken), store.roles.insert(renamed)]);
    const writes = [
      () => store.roles.insert(role()),
      () => store.roles.insert(role({ name: taken.name })),
      () => store.roles.replace({ ...renamed, name: taken.name }, 1),
    ];
    for (const fault of [
      { writeConcernError: { code: 64, errmsg: 'timed out' } },
      { closeConnection: true },
    ]) {
      for (const write of writes) {
        await failOnce(fault);
        await expect(write()).rejects.toMatchObject(unreachable);
      }
    }
    await client.close();

    process.kill(mongod.pid, 'SIGSTOP');
    const calls = [store.roles.get(taken.id), store.roles.insert(role()), store.head('line'), store.ping()];
    await Promise.all(calls.map((call) => expect(call).rejects.toMatchObject(unreachable)));
    await expect(store.roles.insert(role())).rejects.toMatchObject(unreachable);
    process.kill(mongod.pid, 'SIGCONT');
    await vi.waitFor(() => store.ping(), 20_000);
    expect(await store.roles.get(taken.id)).toEqual(taken);
  });
});
