import { copyFile, open } from 'node:fs/promises';
import { join } from 'node:path';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { describe, expect, it } from 'vitest';
import { restore } from '../../../server/backup/restore.ts';
import { verify } from '../../../server/backup/verify.ts';
import { allOf } from '../../../server/model/paging.ts';
import { openStore } from '../../../server/store/open.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';

const fixture = (name) => join(import.meta.dirname, '../../fixtures/format-1', name);

async function copyOfFixture() {
  const path = await freshLocation('sqlite');
  await copyFile(fixture('store.db'), path);
  return path;
}

const numbered = (number) => `(SELECT seq FROM revisions WHERE number = ${number})`;

describe('verify', () => {
  it.each([
    ['a gap in a line', 'DELETE FROM revisions WHERE number = 2', /has the number 3, but its line has no 2/],
    [
      "the loss of a line's newest",
      'DELETE FROM revisions WHERE number = 4',
      /^log .* missing from revisions/,
    ],
    ['lost content', `DELETE FROM revisions_content WHERE seq = ${numbered(2)}`, /lost its content/],
    [
      'shortened content',
      `UPDATE revisions_content SET content = '{}' WHERE seq = ${numbered(2)}`,
      /part of it/,
    ],
    [
      'a save after a final',
      `UPDATE revisions_content SET content = upper(content) WHERE seq = ${numbered(4)}`,
      /follows a final/,
    ],
    ['a lost initial', 'DELETE FROM revisions WHERE number = 0', /^documents .* missing from revisions/],
    ['a lost version', 'DELETE FROM versions WHERE seq = 1', /^schemas .* missing from versions/],
    ['a lost user', "DELETE FROM users WHERE name = 'editor'", /^tokens .* missing from users/],
    ['a gap in the log', 'DELETE FROM log WHERE seq = 5', /leaves a gap/],
    ['a log without its end', 'DELETE FROM log WHERE seq = (SELECT max(seq) FROM log)', /that the log lacks/],
    [
      'a change that is logged twice',
      `UPDATE log SET change = first, json = json_set(json, '$.change', first)
        FROM (SELECT change AS first FROM log WHERE seq = 1) WHERE seq = 2`,
      /repeats/,
    ],
  ])('finds %s', async (_, damage, violation) => {
    const path = await copyOfFixture();
    new Database(path).exec(damage).close();
    expect(await verify(path)).toContainEqual(expect.stringMatching(violation));
  });

  it('does not miss tokens that were cleared away', async () => {
    const path = await copyOfFixture();
    new Database(path).exec('DELETE FROM tokens').close();
    expect(await verify(path)).toEqual([]);
  });

  it("finds damage in SQLite's file that no query meets", async () => {
    const path = await copyOfFixture();
    // An upgrade would build the index anew.
    await (await openStore(path)).close();
    const database = new Database(path);
    const page = database
      .prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'revisions_author_id'")
      .pluck()
      .get();
    const size = database.pragma('page_size', { simple: true });
    database.close();
    const file = await open(path, 'r+');
    await file.write('garbage', page * size - 12);
    await file.close();
    expect(await verify(path)).toContainEqual(expect.stringContaining('revisions_author_id'));
  });

  it.each(storeKinds)('rebuilds what is derived on %s, be it lost, wrong or stray', async (kind) => {
    const location = await freshLocation(kind);
    await restore(fixture('archive.jsonl.gz'), location);
    const store = await openStore(location);
    const derived = () =>
      Promise.all([
        allOf(store.progress, {}),
        allOf(store.tasks, {}),
        store.search.find({ prefixes: ['trill'], limit: 9 }),
      ]);
    // The first rebuild logs what an old archive's history has published, which moves the log's end.
    expect(await verify(location)).toEqual([]);
    const before = await derived();
    const [[progress], [task], [hit]] = before;

    await store.progress.put([{ ...progress, status: 'final', edition: 1e9 }]);
    await store.tasks.remove({ id: task.id });
    await store.search.put([{ ...hit, id: 'stray', document: 'none', edition: 0, words: ['trill'] }]);
    expect(await verify(location)).toEqual([]);
    expect(await derived()).toEqual(before);
    await store.close();
  });
});
