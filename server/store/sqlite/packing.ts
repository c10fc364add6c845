import type { Rows, SearchRow } from '../rows.ts';

/**
 * Builds a row from what is not stored in its JSON. A field that calls `uuid` is read from a column of UUIDs, in
 * which any other text reads as empty. Every other field gets its default. The JSON holds only what differs from this
 * row, so a change here changes what stored rows mean, and takes a new format.
 */
export type Packing<R> = (uuid: () => string) => R;

type PackedRows = Rows & { search: Omit<SearchRow, 'words'> };

/**
 * The tables that have rows for every document or revision. The others store each row whole. Each row is one literal,
 * since spreading shared fields into it would slow every read.
 */
export const packings: { readonly [Name in keyof PackedRows]?: Packing<PackedRows[Name]> } = {
  documents: (uuid) => ({
    id: uuid(),
    created: 0,
    edition: 0,
    withdrawn: false,
    pending: null,
    changes: [],
    requestKey: uuid() || null,
    requestDigest: null,
    name: '',
    sortKey: '',
    schema: uuid(),
    initial: '',
    withdrawnRoles: [],
    unpublished: '',
    purged: false,
  }),
  revisions: (uuid) => ({
    id: uuid(),
    created: 0,
    edition: 0,
    withdrawn: false,
    pending: null,
    changes: [],
    requestKey: uuid() || null,
    requestDigest: null,
    schema: uuid(),
    document: uuid(),
    role: uuid(),
    line: uuid(),
    number: 0,
    author: uuid(),
    message: '',
    final: false,
    version: '',
    parent: null,
    merged: [],
    size: 0,
  }),
  log: (uuid) => ({
    id: '',
    change: uuid(),
    action: 'saved',
    actor: uuid() || null,
    time: 0,
    fields: [],
    table: 'revisions',
    subject: uuid(),
    schema: uuid(),
    document: uuid(),
    line: uuid(),
    administrative: false,
  }),
  progress: (uuid) => ({ id: uuid(), edition: 0, schema: uuid(), name: '', sortKey: '', status: 'final' }),
  tasks: (uuid) => ({
    id: uuid(),
    edition: 0,
    schema: uuid(),
    document: uuid(),
    role: uuid(),
    waiting: false,
    author: uuid(),
    finished: false,
    workers: [],
    isBegun: false,
  }),
  cells: (uuid) => ({
    id: '',
    edition: 0,
    column: uuid(),
    key: '',
    document: uuid(),
    role: '',
    name: '',
    sortKey: '',
  }),
  publications: (uuid) => ({
    id: '',
    schema: uuid(),
    document: uuid(),
    name: '',
    sortKey: '',
    isNamed: true,
    revision: '',
    time: 0,
  }),
  published: (uuid) => ({
    id: uuid(),
    edition: 0,
    schema: uuid(),
    name: '',
    sortKey: '',
    revision: '',
    time: 0,
    isLive: true,
  }),
  search: (uuid) => ({ id: uuid(), edition: 0, schema: uuid(), document: uuid(), role: uuid() }),
};
