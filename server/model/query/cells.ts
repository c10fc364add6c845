// `cells` is the index of a schema's columns: a row for each column of a document's content, and of each line's head.
// What `has` can find in a value is indexed as further columns, one for each part.
import type { CellRow } from '../../store/rows.ts';
import type { Document } from '../documents/documents.ts';
import { derivedId, lineId } from '../ids.ts';
import { allOf, batchSize } from '../paging.ts';
import type { Session } from '../session.ts';
import { mapContents } from './contents.ts';
import type { ColumnKeys } from './jobs.ts';
import { typeTags } from './keys.ts';
import { columnKeys } from './run-job.ts';

/** Whose content is indexed: a role's lines in a schema, or with an empty role the documents themselves. */
export interface Source {
  schema: string;
  role: string;
}

/** The part that stands for all of a value's parts when it has too many. No value has this key. */
export const tooManyParts = typeTags.end;

/** The key of every cell in a part's column. */
export const partKey = typeTags.true;

export const columnId = ({ schema, role }: Source, pointer: string, part = ''): string =>
  derivedId(schema, role, JSON.stringify([pointer, part]));

export const cellId = (document: string, column: string): string => `${document} ${column}`;

/** SQLite writes synchronously, so one write must stay short. */
const cellsPerWrite = 500;

interface Head extends Source {
  document: Document;
  revision: string;
}

function headsOf(document: Document): Head[] {
  const { schema, row, final, lines } = document;
  if (row.withdrawn || schema.row.columns.length === 0) return [];
  return [
    { role: '', revision: final?.id ?? row.initial },
    ...lines.map(({ role, head }) => ({ role: role.id, revision: head.id })),
  ].map((head) => ({ document, schema: schema.id, ...head }));
}

function cellsOf(head: Head, keys: readonly ColumnKeys[], edition: number): CellRow[] {
  const { id: document, name, sortKey } = head.document.row;
  return keys
    .flatMap(({ pointer, key, parts = [tooManyParts] }) => [
      { column: columnId(head, pointer), key },
      ...parts.map((part) => ({ column: columnId(head, pointer, part), key: partKey })),
    ])
    .map((cell) => ({
      id: cellId(document, cell.column),
      edition,
      document,
      role: head.role,
      name,
      sortKey,
      ...cell,
    }));
}

/** A removal names the editions that it saw, so that it spares a cell which a newer run has written since. */
async function removeOutdated({ store }: Session, cells: readonly CellRow[]): Promise<void> {
  if (cells.length === 0) return;
  await store.cells.remove({ id: cells.map(({ id }) => id), edition: cells.map(({ edition }) => edition) });
}

/**
 * Brings the documents' cells up to date as of the log position `edition`. `changed` limits that to the lines with
 * these ids, and to all lines of the documents with these ids.
 */
export async function indexColumns(
  session: Session,
  documents: readonly Document[],
  edition: number,
  changed?: ReadonlySet<string>,
): Promise<void> {
  for (let start = 0; start < documents.length; start += batchSize.items) {
    const batch = new Map(documents.slice(start, start + batchSize.items).map((one) => [one.id, one]));
    const isDue = (document: string, role: string) =>
      !changed ||
      changed.has(document) ||
      changed.has(lineId(document, role || (batch.get(document)?.schema.row.decider ?? '')));

    const heads = [...batch.values()]
      .flatMap(headsOf)
      .filter(({ document, role }) => isDue(document.id, role));
    const cells = await mapContents(session, heads, async (text, head) =>
      cellsOf(head, await columnKeys(text, head.document.schema.row.columns), edition),
    );
    const rows = [...cells.values()].flat();
    for (let at = 0; at < rows.length; at += cellsPerWrite)
      await session.store.cells.put(rows.slice(at, at + cellsPerWrite));
    const stored = await allOf(session.store.cells, { document: [...batch.keys()] });
    await removeOutdated(
      session,
      stored.filter((cell) => cell.edition < edition && isDue(cell.document, cell.role)),
    );
  }
}
