import { readdirSync } from 'node:fs';
import { copyFile, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { restore } from '../../../server/backup/restore.ts';
import { verify } from '../../../server/backup/verify.ts';
import { isDerived } from '../../../server/model/log/derived-entries.ts';
import { formatVersion } from '../../../server/store/format.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { lineOf, namesIn, problemOf, signIn, startWorld } from '../../support/world.ts';
import { dump, exactContent } from './project.ts';

const fixtures = join(import.meta.dirname, '../../fixtures');
const formats = readdirSync(fixtures).filter((name) => name.startsWith('format-'));

async function expectWhole(store, folder) {
  const { rows } = JSON.parse(await readFile(join(folder, 'about.json'), 'utf8'));
  const tables = await dump(store);
  // Format 1 had no derived entries. An upgrade adds those that its history stands for.
  if (folder.endsWith('format-1')) tables.log = tables.log.filter((entry) => !isDerived(entry));
  const counts = Object.entries(tables).map(([table, { length }]) => [table, length]);
  expect(Object.fromEntries(counts)).toMatchObject(rows);
  expect(Object.values(rows)).not.toContain(0);

  const { url, admin, close } = await startWorld({ store });
  const editor = await signIn(url, 'editor');
  const documents = admin.follow('schemas').find('birds').follow('documents');
  expect(await namesIn(documents)).toEqual(['robin', 'wren']);
  expect((await documents.find('wrenn')).data.name).toBe('wren');
  expect((await problemOf(documents.find('dodo'))).status).toBe(410);
  const finals = folder.endsWith('format-1') ? ['robin'] : ['elm', 'holm oak', 'larch', 'robin'];
  expect(await namesIn(admin.follow('documents', { query: { status: 'final' } }))).toEqual(finals);
  expect(await namesIn(editor.follow('search', { variables: { q: 'trill' } }))).toEqual(['wren']);
  expect((await editor.follow('me').follow('settings')).data.pageSize).toBe(50);

  const line = lineOf(editor, 'editor_1', 'wren', 'birds');
  expect(await namesIn(line.follow('revisions'))).toEqual(['initial', 'rev_1', 'rev_3', 'rev_4']);
  const first = await line.follow('revisions').find('rev_1');
  expect((await first.follow('content')).text).toBe(exactContent);
  expect((await first.follow('comments')).embedded('item')).toHaveLength(2);
  expect((await line.submit({ content: {} })).data).toMatchObject({ number: 5, version: 2 });
  await close();
  expect(await verify(store)).toEqual([]);
}

it('there are fixtures of every format', () => {
  for (let format = 1; format <= formatVersion; format++) expect(formats).toContain(`format-${format}`);
});

describe.each(formats)('what was kept in %s', (format) => {
  const folder = join(fixtures, format);

  it('opens whole as a SQLite store', async () => {
    const store = await freshLocation('sqlite');
    await copyFile(join(folder, 'store.db'), store);
    await expectWhole(store, folder);
  });

  it.each(storeKinds)('is restored whole into %s', async (kind) => {
    const store = await freshLocation(kind);
    await restore(join(folder, 'archive.jsonl.gz'), store);
    await expectWhole(store, folder);
  });
});
