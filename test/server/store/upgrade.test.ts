import { copyFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { backUp } from '../../../server/backup/backup.ts';
import { restore } from '../../../server/backup/restore.ts';
import { verify } from '../../../server/backup/verify.ts';
import { newId } from '../../../server/model/ids.ts';
import { allOf } from '../../../server/model/paging.ts';
import { resetPassword } from '../../../server/reset-password.ts';
import { formatVersion, upgradeNotice } from '../../../server/store/format.ts';
import { openStore } from '../../../server/store/open.ts';
import { rowUpgrades, upgradeRow } from '../../../server/store/row-upgrades.ts';
import { compiledCommand, run, startServer } from '../../support/process.ts';
import { borrowLocation, freshLocation, storeKinds } from '../../support/stores.ts';
import { namesIn, signIn, startWorld } from '../../support/world.ts';
import { extraTokens, fixture, formatOf, indexesOf, storeOfFormat1 } from './format-1.ts';

async function withStore(location, work) {
  const store = await openStore(location);
  return Promise.resolve(work(store)).finally(() => store.close());
}

const isUnfinished = (location) => withStore(location, (store) => store.upgrade.isNeeded);

async function expectProjections(admin) {
  expect(await namesIn(admin.follow('documents', { query: { status: 'final' } }))).toEqual(['robin']);
  expect(await namesIn(admin.follow('search', { variables: { q: 'trill' } }))).toEqual(['wren']);
  expect(await namesIn(admin.follow('schemas').find('birds').follow('published'))).toEqual(['robin']);
}

/** Before the first row, between two batches of the tokens, and among the projections. */
const killPoints = {
  sqlite: [
    ['row-codec', 'encode', 2],
    ['row-codec', 'encode', 510],
    ['table-sql', 'put', 1],
  ],
  mongo: [
    ['table', 'addFields', 1],
    ['table', 'addFields', 3],
    ['table', 'put', 1],
  ],
};

/** Node's flags for a process that sends itself SIGKILL at the given call of a method of the file's class. */
async function killedAt(kind, [file, method, call]) {
  const module = new URL(`../dist/server/store/${kind}/${file}.js`, pathToFileURL(await compiledCommand()));
  const script = `
    const { prototype } = Object.values(await import('${module}')).find((one) => one.prototype?.${method});
    let [calls, original] = [0, prototype.${method}];
    prototype.${method} = function (...args) {
      if (++calls === ${call}) process.kill(process.pid, 'SIGKILL');
      return original.apply(this, args);
    };`;
  return ['--import', `data:text/javascript,${encodeURIComponent(script)}`];
}

describe.each(storeKinds)('a %s store of format 1', (kind) => {
  it('is upgraded by two servers at once, after three that were killed on the way', async () => {
    const location = await storeOfFormat1(kind);
    const args = ['--store', location];
    for (const point of killPoints[kind]) {
      const nodeArgs = await killedAt(kind, point);
      const { signal, stdout, stderr } = await run(['serve', '--port', '0', ...args], { nodeArgs });
      expect({ signal, stdout, stderr }).toEqual({
        signal: 'SIGKILL',
        stdout: '',
        stderr: expect.stringContaining(upgradeNotice),
      });
      expect(await formatOf(location)).toBe(formatVersion);
    }

    const servers = await Promise.all([startServer(args), startServer(args)]);
    onTestFinished(() => Promise.all(servers.map((server) => server.kill())));
    for (const { url } of servers) await expectProjections(await signIn(url, 'admin'));
    await withStore(location, async (store) => {
      expect(store.upgrade.isNeeded).toBe(false);
      for (const table of Object.keys(rowUpgrades)) {
        const rows = await allOf(store[table], {});
        expect(rows).toEqual(rows.map((row) => upgradeRow(table, row)));
      }
      const [editor] = await store.users.find({ where: { sortKey: 'editor' }, limit: 1 });
      expect(await store.revisions.count({ author: editor.id })).toBe(4);
      expect(await store.log.count({ table: 'tokens' })).toBeGreaterThan(extraTokens);
    });
    expect(await verify(location)).toEqual([]);

    const fresh = await borrowLocation(kind);
    await withStore(fresh.location, () => undefined);
    expect((await indexesOf(location)).sort()).toEqual(
      [...(await indexesOf(fresh.location)), 'operators_own 0'].sort(),
    );
    await fresh.release();
  });

  it('is left alone by a restore, and upgraded by the other commands, which leave the projections to a server', async () => {
    const location = await storeOfFormat1(kind);
    await expect(restore(fixture('archive.jsonl.gz'), location)).rejects.toThrow(/not empty/);
    expect(await formatOf(location)).toBe(1);

    const printed = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => printed.mockRestore());
    const [archive, copy] = [await freshLocation('sqlite'), await freshLocation('sqlite')];
    await backUp(location, archive);
    expect(printed).toHaveBeenCalledWith(`${upgradeNotice}\n`);
    await restore(archive, copy);
    await expectProjections((await startWorld({ store: copy })).admin);

    const { password } = await resetPassword(location, 'editor');
    expect(await isUnfinished(location)).toBe(true);
    const { url, admin } = await startWorld({ store: location });
    await expectProjections(admin);
    expect((await (await signIn(url, 'editor', password)).follow('me')).data.name).toBe('editor');
  });
});

it('verify finishes the upgrade of a sound store', async () => {
  const location = await storeOfFormat1('sqlite');
  expect(await isUnfinished(location)).toBe(true);
  expect(await verify(location)).toEqual([]);
  expect(await isUnfinished(location)).toBe(false);
});

describe('the upgrade of a SQLite file', () => {
  const query = (path, sql) => {
    const database = new Database(path);
    onTestFinished(() => database.close());
    return database.prepare(sql).pluck().all();
  };

  it('keeps every row and its content, and leaves no free pages', async () => {
    const path = await freshLocation('sqlite');
    await copyFile(fixture('store.db'), path);
    // The fixture is so small that today's new tables would fill the pages that it frees.
    new Database(path).exec('CREATE TABLE freed AS SELECT zeroblob(100000); DROP TABLE freed').close();
    const names = ['documents', 'revisions', 'log', 'progress', 'tasks', 'comments', 'schemas'];
    const rowsOf = (name) =>
      query(path, `SELECT json FROM ${name} ORDER BY id`).map((json) => JSON.parse(json));
    const before = names.map((name) => rowsOf(name).map((row) => upgradeRow(name, row)));
    const contents = query(
      path,
      'SELECT content FROM revisions JOIN revisions_content USING (seq) ORDER BY id',
    );
    await withStore(path, async (store) => {
      expect(await Promise.all(names.map((name) => allOf(store[name], {})))).toStrictEqual(before);
      expect(await Promise.all(before[1].map(({ id }) => store.revisions.content(id)))).toEqual(contents);
      expect(await store.search.find({ prefixes: ['trill'], limit: 9 })).toHaveLength(1);
    });
    expect(query(path, 'PRAGMA freelist_count')).toEqual([0]);
  });

  it('keeps a server of format 1 from logging the rows that it can no longer read, even if it is interrupted', async () => {
    const path = await freshLocation('sqlite');
    await copyFile(fixture('store.db'), path);
    const database = new Database(path);
    onTestFinished(() => database.close());
    // That release's entry for a pending revision whose JSON has no ids.
    const entry = { id: '0000000000000031', change: newId(), schema: '', document: '', administrative: 0 };
    const append = database.prepare(
      'INSERT INTO log (id, change, schema, document, administrative, json) VALUES (@id, @change, @schema, @document, @administrative, @json)',
    );

    database.exec("UPDATE progress SET json = 'unreadable' || json");
    await expect(openStore(path)).rejects.toThrow(SyntaxError);
    expect(query(path, "SELECT DISTINCT json ->> 'id' FROM revisions")).toEqual([null]);
    expect(() => append.run({ ...entry, json: JSON.stringify(entry) })).toThrow(/log\./);

    database.exec("UPDATE progress SET json = replace(json, 'unreadable', '')");
    expect(await verify(path)).toEqual([]);
  });

  it("keeps an operator's views", async () => {
    const path = await storeOfFormat1('sqlite');
    new Database(path).exec('CREATE VIEW names AS SELECT name FROM documents WHERE NOT withdrawn').close();
    expect(await verify(path)).toEqual([]);
    expect(query(path, 'SELECT name FROM names ORDER BY name')).toEqual(['robin', 'wren']);
  });

  it("also runs when the format is today's, but the columns are not", async () => {
    const path = await storeOfFormat1('sqlite');
    new Database(path).exec(`PRAGMA user_version = ${formatVersion}`).close();
    await expectProjections((await startWorld({ store: path })).admin);
  });

  it('keeps the UUIDs of a packed table that it has to rewrite', async () => {
    const path = await storeOfFormat1('sqlite');
    const revisions = () => withStore(path, (store) => allOf(store.revisions, {}));
    const before = await revisions();
    new Database(path)
      .exec('DROP INDEX revisions_withdrawn_id; ALTER TABLE revisions DROP withdrawn')
      .close();
    expect(await revisions()).toEqual(before);
  });
});

it('a row that an earlier release writes after the upgrade is restored whole, and is completed by verify', async () => {
  const [location, archive, copy] = await Promise.all([1, 2, 3].map(() => freshLocation('sqlite')));
  await restore(fixture('archive.jsonl.gz'), location);
  new Database(location).exec("UPDATE schemas SET json = json_remove(json, '$.review')").close();
  const reviewIn = (where) => withStore(where, async ({ schemas }) => (await allOf(schemas, {}))[0].review);

  await backUp(location, archive);
  await restore(archive, copy);
  expect([await reviewIn(location), await reviewIn(copy)]).toEqual([undefined, 'combine']);
  expect(await verify(location)).toEqual([]);
  expect(await reviewIn(location)).toBe('combine');
});

describe('the final of a document in a store of format 1', () => {
  async function upgradedAfter(sql) {
    const store = await storeOfFormat1('sqlite');
    new Database(store).exec(sql).close();
    const { admin } = await startWorld({ store });
    const birds = () => admin.follow('schemas').find('birds');
    return { birds, published: () => namesIn(birds().follow('published')) };
  }

  it('is published although its line has been reopened', async () => {
    const { birds, published } = await upgradedAfter(`
      CREATE TEMP TABLE reopening AS SELECT * FROM revisions JOIN revisions_content USING (seq) WHERE final AND number = 1;
      UPDATE reopening SET seq = 99, id = '${newId()}', number = 2, final = 0, json = json_set(json, '$.parent', id);
      UPDATE reopening SET json = json_set(json, '$.id', id, '$.number', number, '$.final', json('false'));
      INSERT INTO revisions_content SELECT seq, content FROM reopening;
      ALTER TABLE reopening DROP content;
      INSERT INTO revisions SELECT * FROM reopening`);
    expect((await birds().follow('documents').find('robin')).data.status).toBe('in-progress');
    expect(await published()).toEqual(['robin']);
  });

  it('is not published while the document is withdrawn', async () => {
    const { published } = await upgradedAfter(
      "UPDATE documents SET withdrawn = 1, json = json_set(json, '$.withdrawn', json('true')) WHERE name = 'robin'",
    );
    expect(await published()).toEqual([]);
  });
});
