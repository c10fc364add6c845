// Usage: npx tsx test/server/backup/make-fixtures.ts
// Run it once for each new format. The fixtures of a released format are never made again.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { Client } from '../../../client/core/index.ts';
import { backUp } from '../../../server/backup/backup.ts';
import { serve } from '../../../server/serve.ts';
import { formatVersion } from '../../../server/store/format.ts';
import { addProject, dump, password, projectOptions } from './project.ts';

const folder = join(import.meta.dirname, `../../fixtures/format-${formatVersion}`);
const store = join(folder, 'store.db');
// It fails if the folder is there.
await mkdir(folder);

const server = await serve({ port: 0, store, adminPassword: password, passwordCost: 4, ...projectOptions });
const { token } = (await new Client(server.url).follow('sign-in').submit({ name: 'admin', password })).data;
await addProject(server, new Client(server.url, { token }));
await server.close();

await backUp(store, join(folder, 'archive.jsonl.gz'));
const counts = Object.entries<unknown[]>(await dump(store)).map(([table, rows]) => [table, rows.length]);
const about = { about: 'A made-up project, made by make-fixtures.ts.', rows: Object.fromEntries(counts) };
await writeFile(join(folder, 'about.json'), `${JSON.stringify(about, null, 2)}\n`);

// Each index takes a page, so small pages make a small file.
new Database(store).exec('PRAGMA journal_mode = DELETE; PRAGMA page_size = 1024; VACUUM').close();
