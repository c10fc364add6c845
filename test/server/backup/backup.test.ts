import { existsSync } from 'node:fs';
import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { encodeArchive } from '../../../server/backup/archive.ts';
import { backUp } from '../../../server/backup/backup.ts';
import { restore } from '../../../server/backup/restore.ts';
import { Snapshot } from '../../../server/backup/snapshot.ts';
import { verify } from '../../../server/backup/verify.ts';
import { isDerived } from '../../../server/model/log/derived-entries.ts';
import { openStore } from '../../../server/store/open.ts';
import { launch, run } from '../../support/process.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { addDocument, documentOf, lineOf, namesIn, problemOf, startWorld } from '../../support/world.ts';
import { addProject, dump, projectOptions } from './project.ts';

const freshFile = async () => `${await freshLocation('sqlite')}.jsonl.gz`;

async function archiveOf(records) {
  let text = '';
  for await (const chunk of encodeArchive(records)) text += chunk;
  const path = await freshFile();
  await writeFile(path, gzipSync(text));
  return path;
}

async function restored(archive, kind = 'sqlite') {
  const store = await freshLocation(kind);
  await restore(archive, store);
  return store;
}

const madeUpAliases = (length) =>
  Array.from({ length }, (_, id) => ({ table: 'aliases', row: { id: String(id), edition: 0, target: 'a' } }));

describe.each(storeKinds)('a backup of %s', (kind) => {
  let world, token, archive;
  beforeAll(async () => {
    world = await startWorld({ kind, ...projectOptions });
    token = await addProject(world.server, world.admin);
    await backUp(world.store, (archive = await freshFile()));
  });

  it('moves every row to the other kind of store, where sign-ins still work', async () => {
    const store = await restored(archive, storeKinds.find((other) => other !== kind) ?? kind);
    expect(await dump(store)).toEqual(await dump(world.store));
    expect(Object.entries(await dump(store)).filter(([, rows]) => rows.length === 0)).toEqual([]);
    const copy = await startWorld({ store });
    expect((await documentOf(new Client(copy.url, { token }), 'wrenn', 'birds')).data.name).toBe('wren');
  });

  it.each(storeKinds)('serves the same releases, changes, columns and claims from %s', async (target) => {
    async function served(url) {
      const api = new Client(url, { token: world.admin.token });
      const trees = await api.follow('schemas').find('trees');
      const changes = await trees
        .follow('published')
        .follow('changes')
        .follow('search', { variables: { since: 1 } });
      const work = await new Client(url, { token }).follow('work');
      const misfit = { content: { height: 'tall' } };
      return {
        published: await namesIn(new Client(url).follow('schemas').find('trees').follow('published')),
        released: await namesIn(trees.follow('current').follow('documents')),
        changes: changes.data.changes.map(({ name, removed }) => name ?? (removed && 'purged')),
        tall: await namesIn(trees.follow('documents', { query: { where: '/height gt 4' } })),
        claims: work.embedded('item').flatMap(({ data }) => data.claim?.user ?? []),
        misfit: (await problemOf(trees.submit(misfit, { form: 'validate' }))).errors[0].pointer,
      };
    }
    const copy = await startWorld({ store: await restored(archive, target) });
    expect(await served(copy.url)).toEqual({
      published: ['holm oak', 'larch'],
      released: ['elm', 'oak'],
      changes: ['purged', 'elm', 'holm oak', 'larch'],
      tall: ['larch'],
      claims: ['editor'],
      misfit: '/height',
    });
  });

  it('is of one moment, whatever changes between the rows that it reads', async () => {
    const { admin, server, store } = world;
    const schema = await world.addSchema('moving');
    const [a, b, doomed] = [
      await addDocument(schema, 'a', 1),
      await addDocument(schema, 'b', 2),
      await addDocument(schema, 'c', 3),
    ];
    const finalise = (document) =>
      document.follow('lines').find('reviewer').submit({ content: 0, final: true });
    await finalise(doomed);
    let job = await schema.submit({}, { form: 'accept', headers: { Prefer: 'respond-async' } });
    while (job.data.status === 'running') job = await job.refresh();
    const rename = (document, name) => admin.open(document.url).put({ name });
    const changes = {
      users: () => world.addUser('late', [schema, 'editor_1']),
      versions: () => schema.submit({ content: { title: 'late' } }),
      documents: () =>
        rename(a, 'x')
          .then(() => rename(b, 'a'))
          .then(() => addDocument(schema, 'b', 4)),
      aliases: () =>
        rename(a, 'y').then(() => lineOf(admin, 'editor_1', 'b', 'moving').submit({ content: 5 })),
      releases: () => finalise(b).then(() => schema.follow('releases').submit({ name: 'late' })),
      webhooks: () => doomed.submit({}, { form: 'purge' }),
    };
    async function* disturbed() {
      for await (const record of new Snapshot(server.workspace).records()) {
        yield record;
        await changes[record.table]?.();
        delete changes[record.table];
      }
    }
    const copy = await restored(await archiveOf(disturbed()));
    expect(changes).toEqual({});
    expect(await dump(copy)).toEqual(await dump(store));
  });

  it('ends although saves and renames never do, and holds exactly what its log says', async () => {
    const schema = await world.addSchema('busy');
    let isDone = false;
    async function keepChanging(name) {
      const document = await addDocument(schema, `${name} 0`, 0);
      const line = document.follow('lines').find('editor_1');
      for (let count = 1; !isDone; count++) {
        await Promise.all([
          world.admin.open(document.url).put({ name: `${name} ${count}` }),
          line.submit({ content: count }),
        ]);
      }
    }
    const changing = Promise.all(['p', 'q', 'r', 's'].map(keepChanging));
    await expect
      .poll(() => world.server.workspace.store.aliases.count({}), { timeout: 30_000 })
      .toBeGreaterThan(12);
    const path = await freshFile();
    const position = await backUp(world.store, path).finally(() => (isDone = true));
    await changing;

    const copy = await restored(path);
    const { log, documents, revisions } = await dump(copy);
    expect(log).toEqual((await dump(world.store)).log.slice(0, position));
    for (const row of [...documents, ...revisions.filter(({ number }) => number > 0)]) {
      expect(log.filter((entry) => entry.subject === row.id && !isDerived(entry))).toHaveLength(
        row.edition + 1,
      );
    }
    expect(await verify(copy)).toEqual([]);
  });

  it('is not restored over data, and is not made of a store that does not exist', async () => {
    const before = await dump(world.store);
    await expect(restore(archive, world.store)).rejects.toThrow(/not empty/);
    expect(await dump(world.store)).toEqual(before);
    await expect(backUp(await freshLocation(kind), await freshFile())).rejects.toThrow(/does not exist/);
  });

  it('leaves an empty store when loading fails', async () => {
    const store = await freshLocation(kind);
    const clashing = await archiveOf([...madeUpAliases(1100), ...madeUpAliases(1)]);
    await expect(restore(clashing, store)).rejects.toThrow(/clashes/);
    expect(Object.values(await dump(store)).flat()).toEqual([]);
  });

  it('leaves a store that nothing serves when its restore is killed, until it is run again', async () => {
    const store = await freshLocation(kind);
    const watcher = await openStore(store);
    const restoring = await launch(['restore', await archiveOf(madeUpAliases(60_000)), '--store', store]);
    await vi.waitUntil(() => watcher.aliases.get('0'), { timeout: 100_000, interval: 5 });
    expect((await restoring.kill()).signal).toBe('SIGKILL');
    await watcher.close();

    await expect(startWorld({ store })).rejects.toThrow(/restore into this store has not finished/);
    await restore(archive, store);
    expect(await dump(store)).toEqual(await dump(await restored(archive)));
  }, 180_000);
});

describe('an archive', () => {
  let world, archive, bytes, lines;
  beforeAll(async () => {
    world = await startWorld();
    await addDocument(await world.addSchema('schema'), 'foo', { amount: 100 });
    await backUp(world.store, (archive = await freshFile()));
    bytes = await readFile(archive);
    lines = gunzipSync(bytes)
      .toString()
      .split(/(?<=\n)/);
  });
  const zipped = (parts) => gzipSync(parts.join(''));

  it.each([
    ['is empty', () => '', /not a Recension archive/],
    ['is something else', () => gzipSync('{"a":1}\n'), /not a Recension archive/],
    ['is cut in half', () => bytes.subarray(0, bytes.length >> 1), /damaged/],
    ['lacks its last byte', () => bytes.subarray(0, -1), /cut off or damaged/],
    ['has a changed byte', () => bytes.map((byte, index) => (index === 900 ? ~byte : byte)), /damaged/],
    ['ends after a record', () => zipped(lines.slice(0, -1)), /does not end in a checksum/],
    ['lacks a record', () => zipped(lines.toSpliced(3, 1)), /checksum does not match/],
    ['was edited', () => zipped(lines.map((line) => line.replace('100', '900'))), /checksum does not match/],
    ['goes on after its end', () => zipped([...lines, ...lines]), /not a record/],
    ['has a newer format', () => zipped(lines.with(0, '{"archive":"recension","format":99}\n')), /Upgrade/],
  ])('is refused before any store is made if it %s', async (_, damaged, message) => {
    const [path, store] = [await freshFile(), await freshLocation('sqlite')];
    await writeFile(path, damaged());
    await expect(restore(path, store)).rejects.toThrow(message);
    expect(existsSync(store)).toBe(false);
  });

  it.each([
    [
      'lacks a field',
      { id: 'a', edition: 0 },
      /record of aliases, since row must have required property 'target'/,
    ],
    [
      'has a field of the wrong type',
      { id: 'a', edition: 'secret', target: 'b' },
      /row\/edition must be number\.$/,
    ],
  ])('is refused, despite a correct checksum, if a row %s', async (_, row, message) => {
    const store = await freshLocation('sqlite');
    await expect(restore(await archiveOf([{ table: 'aliases', row }]), store)).rejects.toThrow(message);
    expect(existsSync(store)).toBe(false);
  });

  it('is private, and replaces an older archive but no other file', async () => {
    await backUp(world.store, archive);
    expect((await stat(archive)).mode & 0o077).toBe(0);
    expect(
      (await readdir(dirname(archive))).filter((name) => name.startsWith(basename(archive))),
    ).toHaveLength(1);
    await expect(backUp(world.store, world.store)).rejects.toThrow(/was not replaced/);
  });

  it('is made, restored and verified by the commands, which fail in one line', async () => {
    const [path, store] = [await freshFile(), await freshLocation('sqlite')];
    const env = { RECENSION_STORE: store };
    expect(await run(['backup', path, '--store', world.store])).toMatchObject({ code: 0, stderr: '' });
    expect(await run(['restore', path], { env })).toMatchObject({ code: 0, stderr: '' });
    const [verified, again] = await Promise.all([run(['verify'], { env }), run(['restore', path], { env })]);
    expect(verified).toMatchObject({ code: 0, stdout: expect.stringContaining('sound') });
    expect(again).toMatchObject({ code: 1, stderr: expect.stringMatching(/^.*not empty.*\n$/) });
    expect(await namesIn((await startWorld({ store })).admin.follow('documents'))).toEqual(['foo']);
  }, 180_000);
});
