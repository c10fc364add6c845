import { existsSync } from 'node:fs';
import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { lastPosition } from '../../../server/model/log/entries.ts';
import { openStore } from '../../../server/store/open.ts';
import { caughtUp, madeUpSchema } from '../kit/project.ts';
import { password, type Server, withServer, withStore } from '../kit/servers.ts';
import { documentName, longDocument, Rows, type Setting } from './rows.ts';

export const schemaNames = ['north', 'south'];
export const authorNames = ['first author', 'second author', 'third author'];
/** Sees five documents, the one with the long line among them. */
export const visitorName = 'visitor';

const documentsPerBatch = 1000;
const mostSamples = 5000;

export interface Seeded {
  revisions: number;
  bytesOnDisk: number;
  /** The ids of some revisions, from all over the store and from all along the long line. */
  samples: { anywhere: string[]; longLine: string[] };
}

const noteIn = (folder: string) => join(folder, 'seeded.json');

export async function readSeeded(folder: string): Promise<Seeded> {
  if (!existsSync(noteIn(folder))) throw new Error(`No seeding has finished in ${folder}.`);
  return JSON.parse(await readFile(noteIn(folder), 'utf8'));
}

export async function addSchemasAndUsers(server: Pick<Server, 'admin'>): Promise<string[]> {
  const { admin } = server;
  for (const name of schemaNames) {
    const schema = await admin.follow('schemas').submit({ name, content: madeUpSchema });
    // Without a role, an administrator has no work to list.
    await schema.follow('assignments').submit({ user: 'admin', role: 'editor_1' });
  }
  const adding = [...authorNames, visitorName].map((name) =>
    admin.follow('users').submit({ name, password }),
  );
  const users = await Promise.all(adding);
  await caughtUp(server);
  return users.map(({ data }) => data.id);
}

export async function assignVisitor(server: Pick<Server, 'admin'>, documents: number): Promise<void> {
  // One at each stage, in the same schemas at any size.
  const spread = [0, 1, 2, 3].map((stage) => 8 * Math.floor((documents * (stage + 1)) / 40) + stage);
  for (const index of [longDocument, ...spread]) {
    const document = server.admin.follow('documents').find(documentName(index));
    await document.follow('assignments').submit({ user: visitorName, role: 'editor_1' });
  }
  await caughtUp(server);
}

export async function addDocuments(location: string, documents: number, setting: Omit<Setting, 'schemas'>) {
  const store = await openStore(location);
  try {
    const schemas = await store.schemas.find({ limit: schemaNames.length });
    const rows = new Rows(store, { ...setting, schemas }, await lastPosition(store));
    const samples: Seeded['samples'] = { anywhere: [], longLine: [] };
    // An odd step meets every stage.
    const step = Math.floor(documents / mostSamples) | 1;
    for (let count = 1; count <= documents; count++) {
      const [newest, head] = [rows.addDocument(count - 1), rows.lengthen(count)];
      if (head && count % step === 0) {
        samples.anywhere.push(newest.id);
        samples.longLine.push(head.id);
      }
      if (count % documentsPerBatch !== 0) continue;
      await rows.flush();
      console.log(`  ${count} of ${documents} documents, after ${Math.round(process.uptime())} s`);
    }
    await rows.flush();
    return { revisions: await store.revisions.count({}), samples };
  } finally {
    await store.close();
  }
}

/** Leaves out MongoDB's journal, which does not grow with the data. */
export async function bytesIn(folder: string): Promise<number> {
  const files = (await readdir(folder)).filter((name) => /\.(wt|sqlite|sqlite-wal)$/.test(name));
  const stats = await Promise.all(files.map((name) => stat(join(folder, name))));
  return stats.reduce((sum, { size }) => sum + size, 0);
}

/** Fills a new store in `folder`, unless that has been done. */
export async function seed(
  kind: string,
  folder: string,
  documents: number,
  content: (number: number) => unknown,
) {
  if (existsSync(noteIn(folder))) return;
  if (existsSync(folder))
    throw new Error(`A seeding in ${folder} is under way or was cut short. If cut, remove it.`);
  console.log(`Seeding ${folder}`);
  const contentOf = (number: number) => JSON.stringify(content(number));
  const seeded = await withStore(kind, folder, async (location) => {
    const authors = await withServer(location, addSchemasAndUsers);
    const added = await addDocuments(location, documents, { authors, contentOf });
    await withServer(location, (server) => assignVisitor(server, documents));
    return added;
  });
  await writeFile(noteIn(folder), JSON.stringify({ ...seeded, bytesOnDisk: await bytesIn(folder) }));
}
