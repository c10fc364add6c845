import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { lineId, newId } from '../../../server/model/ids.ts';
import { publishedEntry } from '../../../server/model/log/derived-entries.ts';
import { entryFor, idAtPosition, lastPosition } from '../../../server/model/log/entries.ts';
import { projectionOf } from '../../../server/model/publishing/publications.ts';
import { openStore } from '../../../server/store/open.ts';
import type { SchemaRow } from '../../../server/store/rows.ts';
import { sortKeyOf } from '../../../server/store/sort-key.ts';
import type { Store } from '../../../server/store/store.ts';
import { caughtUp, madeUpContent, madeUpSchema } from '../kit/project.ts';
import { range } from '../kit/requests.ts';
import { password, type Server, withServer, withStore } from '../kit/servers.ts';
import { documentName, settled } from '../scale/rows.ts';

export const readerName = 'application';

/** The ids of each schema's documents. Those of `practice` only warm a server up. */
export type Seeded = Record<'measured' | 'practice', string[]>;

const practiceDocuments = 50;
const documentsPerBatch = 2000;

async function addSchemasAndReader(server: Server): Promise<void> {
  const { admin } = server;
  await admin.follow('roles').submit({ name: 'reader' });
  await admin.follow('users').submit({ name: readerName, password });
  for (const name of ['measured', 'practice']) {
    const settings = { roles: ['reviewer'], decider: 'reviewer', readers: ['reader'], public: true };
    const schema = await admin.follow('schemas').submit({ name, content: madeUpSchema, ...settings });
    await schema.follow('assignments').submit({ user: readerName, role: 'reader' });
  }
  await caughtUp(server);
}

/**
 * The rows that the server leaves of a document that was made and finalised, with three log entries after `position`.
 * Statuses, tasks and search words are left out, since no read of what is published meets their tables.
 */
function rowsOf(schemaRow: SchemaRow, author: string, index: number, position: number) {
  const { id: schema, decider, versions } = schemaRow;
  const [id, name] = [newId(), documentName(index)];
  const shared = { schema, document: id, author, version: versions[0]!, message: '', merged: [] };
  const revisionOf = (value: object, fields) => {
    const content = JSON.stringify(value);
    return { content, row: { ...settled(), ...shared, ...fields, size: content.length } };
  };
  const initial = revisionOf(
    { count: index, approved: false },
    { role: '', line: id, number: 0, final: false, parent: null },
  );
  const final = revisionOf(madeUpContent(index), {
    role: decider,
    line: lineId(id, decider),
    number: 1,
    final: true,
    parent: initial.row.id,
  });
  const named = { schema, name, sortKey: sortKeyOf(name) };
  const state = { initial: initial.row.id, withdrawnRoles: [], unpublished: '', purged: false };
  const document = { ...settled(), id, ...named, ...state };

  const { id: revision, created: time } = final.row;
  const finalised = entryFor('revisions', final.row, {
    id: revision,
    action: 'finalised',
    actor: author,
    time,
  });
  const log = [
    entryFor('documents', document, { id, action: 'created', actor: author, time }),
    finalised,
    publishedEntry(finalised, revision),
  ].map((entry, at) => ({ ...entry, id: idAtPosition(position + 1 + at) }));
  const publication = { id: log.at(-1)!.id, document: id, ...named, isNamed: true, revision, time };
  return { document, revisions: [initial, final], log, publication };
}

async function addPublished(store: Store, name: string, count: number): Promise<string[]> {
  const [schema] = await store.schemas.find({ where: { name }, limit: 1 });
  const [admin] = await store.users.find({ where: { name: 'admin' }, limit: 1 });
  const ids: string[] = [];
  while (ids.length < count) {
    const position = await lastPosition(store);
    const batch = range(Math.min(documentsPerBatch, count - ids.length)).map((at) =>
      rowsOf(schema!, admin!.id, ids.length + at, position + 3 * at),
    );
    await Promise.all([
      store.append(batch.flatMap(({ log }) => log)),
      store.published.put(batch.map(({ publication }) => projectionOf(publication))),
      ...batch.flatMap(({ document, revisions, publication }) => [
        store.documents.insert(document),
        ...revisions.map(({ row, content }) => store.revisions.insert(row, content)),
        store.publications.insert(publication),
      ]),
    ]);
    ids.push(...batch.map(({ document }) => document.id));
  }
  return ids;
}

/** Fills a new store in `folder`, unless that has been done. */
export async function seed(kind: string, folder: string, documents: number): Promise<Seeded> {
  const note = join(folder, 'seeded.json');
  if (existsSync(note)) return JSON.parse(await readFile(note, 'utf8'));
  if (existsSync(folder))
    throw new Error(`A seeding in ${folder} is under way or was cut short. If cut, remove it.`);
  console.log(`Seeding ${folder}`);
  const seeded = await withStore(kind, folder, async (location) => {
    await withServer(location, addSchemasAndReader);
    const store = await openStore(location);
    try {
      return {
        practice: await addPublished(store, 'practice', practiceDocuments),
        measured: await addPublished(store, 'measured', documents),
      };
    } finally {
      await store.close();
    }
  });
  await writeFile(note, JSON.stringify(seeded));
  return seeded;
}
