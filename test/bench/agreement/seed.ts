import { lineId, newId } from '../../../server/model/ids.ts';
import { openStore } from '../../../server/store/open.ts';
import { upgradeRow } from '../../../server/store/row-upgrades.ts';
import type { SchemaRow } from '../../../server/store/rows.ts';
import type { Store } from '../../../server/store/store.ts';
import { range } from '../kit/requests.ts';
import { documentName, settled } from '../scale/rows.ts';

const documentsPerBatch = 2000;

/**
 * Writes a document with a final by each author, in the schema's first roles. The log and the tables that are derived
 * from it are left out, since a count reads only what is logged after it began.
 */
function addDocument(
  store: Store,
  { id: schema, roles, versions }: SchemaRow,
  authors: string[],
  index: number,
) {
  const [id, initial] = [newId(), newId()];
  const addRevision = (fields, count: number) => {
    const content = JSON.stringify({ count: count % 5, approved: count % 3 > 0 });
    const shared = {
      schema,
      document: id,
      version: versions[0],
      message: '',
      merged: [],
      size: content.length,
    };
    return store.revisions.insert(Object.assign(settled(), shared, fields), content);
  };
  const document = { id, name: documentName(index), schema, initial, withdrawnRoles: [], purged: false };
  return [
    store.documents.insert(upgradeRow('documents', { ...settled(), ...document })),
    addRevision(
      { id: initial, role: '', line: id, number: 0, author: authors[0], final: false, parent: null },
      0,
    ),
    ...authors.map((author, at) => {
      const place = { role: roles[at], line: lineId(id, roles[at]!), number: 1 };
      // The editors differ on every seventh document.
      return addRevision(
        { ...place, author, final: true, parent: initial },
        index + (index % 7 === 0 ? at : 0),
      );
    }),
  ];
}

export async function addRatedDocuments(location: string, name: string, authors: string[], count: number) {
  const store = await openStore(location);
  try {
    const [schema] = await store.schemas.find({ where: { name }, limit: 1 });
    for (let done = 0; done < count; done += documentsPerBatch) {
      const batch = range(Math.min(documentsPerBatch, count - done));
      await Promise.all(batch.flatMap((at) => addDocument(store, schema!, authors, done + at)));
    }
  } finally {
    await store.close();
  }
}
