import type { Document } from 'mongodb';
import type { Row } from '../rows.ts';
import { tables, type TableDefinition } from '../tables.ts';

export type StoredRow = Document & { _id: string };

const declarations: Partial<Record<string, TableDefinition>> = tables;

/** Maps are stored as JSON text, because BSON does not allow every string as a key. */
const mapsOf = (table: string) => declarations[table]?.maps ?? [];

export function encode(table: string, { id, ...fields }: Row): StoredRow {
  const stored: StoredRow = { _id: id, ...fields };
  for (const field of mapsOf(table)) stored[field] = JSON.stringify(stored[field]);
  return stored;
}

/** Turns what `parseBson` gave into a row, in place. */
export function decode(table: string, parsed: Document): Row {
  for (const field of mapsOf(table)) parsed[field] = JSON.parse(parsed[field] as string) as unknown;
  return parsed as Row;
}

/** The projection that leaves out a row's content. A table without content needs none, and MongoDB is faster then. */
export const withoutContent = (table: string): Document | undefined =>
  declarations[table]?.hasContent && { content: 0 };
