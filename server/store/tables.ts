import type { Rows } from './rows.ts';
import type { Column, SearchHit } from './store.ts';

export interface Index<Field extends string = string> {
  /** The fields that a query must filter by to use it. */
  by: readonly Field[];
  /** The order in which it then yields rows. */
  order?: readonly Field[];
  unique?: true;
  /** The index is so selective that sorting its matches beats walking another index in order. */
  narrow?: true;
  /** Holds only the rows in which this field is true. */
  whenTrue?: Field;
  /** Holds only the rows in which this field is not null. */
  whenSet?: Field;
}

export interface TableDefinition<Field extends string = string> {
  /** The most selective first. Every table also has a unique index on `id`. */
  indexes: readonly Index<Field>[];
  hasContent?: true;
  /** The fields that hold an object whose keys are data. */
  maps?: readonly string[];
}

const id = ['id'] as const;
const name = ['name', 'id'] as const;
const natural = ['sortKey', 'id'] as const;
const number = ['number', 'id'] as const;
const document = ['document', 'id'] as const;

const uniqueName = { by: [], order: ['name'], unique: true } as const;
const naturalOrder = { by: [], order: natural } as const;
const requestKey = { by: ['requestKey'], whenSet: 'requestKey', narrow: true } as const;
const uniqueRequestKey = { ...requestKey, unique: true } as const;

const withdrawn = { by: ['withdrawn'], order: id, whenTrue: 'withdrawn', narrow: true } as const;

export const pending = { by: [], order: ['pending'], whenSet: 'pending' } as const;

/** Saves commit under this index, and heads are read from it. */
export const lineNumbers = { by: ['line'], order: ['number'], unique: true, narrow: true } as const;

export const tables: { readonly [Name in keyof Rows]: TableDefinition<Column<Rows[Name]>> } = {
  settings: { maps: ['values'], indexes: [pending] },
  users: {
    maps: ['preferences'],
    indexes: [
      requestKey,
      { by: ['externalId'], whenSet: 'externalId', unique: true },
      { by: ['admin'], order: id },
      uniqueName,
      naturalOrder,
      pending,
    ],
  },
  tokens: {
    indexes: [
      { by: ['secretHash'], unique: true },
      uniqueRequestKey,
      { by: ['user'], order: name },
      { by: ['user'], order: natural },
      { by: ['user'], order: id, narrow: true },
      pending,
    ],
  },
  invitations: {
    indexes: [
      { by: ['secretHash'], unique: true },
      uniqueRequestKey,
      { by: ['status'], order: id, narrow: true },
      pending,
    ],
  },
  roles: { indexes: [requestKey, uniqueName, naturalOrder, pending] },
  schemas: {
    indexes: [
      requestKey,
      { by: ['identifier'], whenSet: 'identifier', narrow: true },
      { by: ['public'], order: id, whenTrue: 'public', narrow: true },
      uniqueName,
      naturalOrder,
      pending,
    ],
  },
  versions: { hasContent: true, indexes: [requestKey, { by: ['schema'], order: id, narrow: true }] },
  documents: {
    indexes: [
      requestKey,
      { by: ['schema', 'name'], unique: true },
      withdrawn,
      { by: ['purged'], order: id, whenTrue: 'purged', narrow: true },
      { by: ['name'], order: id, narrow: true },
      { by: ['schema'], order: name },
      { by: ['schema'], order: natural },
      { by: ['schema'], order: id },
      { by: [], order: name },
      naturalOrder,
      pending,
    ],
  },
  revisions: {
    hasContent: true,
    indexes: [
      requestKey,
      withdrawn,
      { by: ['line'], order: id },
      lineNumbers,
      { by: ['final', 'document'], order: id, whenTrue: 'final', narrow: true },
      { by: ['document', 'author'], order: id, narrow: true },
      { by: ['document'], order: id, narrow: true },
      { by: ['final'], order: id, whenTrue: 'final' },
      { by: ['author'], order: id },
      { by: ['schema'], order: id },
      { by: ['schema'], order: number },
      { by: ['role'], order: id },
      { by: [], order: number },
      pending,
    ],
  },
  assignments: {
    indexes: [
      { by: ['user'], order: id, narrow: true },
      { by: ['schema', 'document'], order: id, narrow: true },
      { by: ['document'], order: id },
      { by: ['schema'], order: id },
      { by: ['role'], order: id },
      pending,
    ],
  },
  comments: {
    // `document` comes first because `revision` and `thread` are empty in many rows.
    indexes: [
      uniqueRequestKey,
      { by: ['document'], order: id },
      { by: ['revision'], order: id },
      { by: ['thread'], order: id },
      { by: ['schema'], order: id },
      pending,
    ],
  },
  aliases: { indexes: [{ by: ['target'], narrow: true }] },
  progress: {
    indexes: [
      { by: ['schema', 'status'], order: name },
      { by: ['schema', 'status'], order: natural },
      { by: ['schema', 'status'], order: id },
      { by: ['status'], order: name },
      { by: ['status'], order: natural },
      { by: ['status'], order: id },
    ],
  },
  tasks: {
    indexes: [
      { by: ['document'], narrow: true },
      { by: ['isBegun', 'schema', 'role'], order: document, whenTrue: 'isBegun' },
      { by: ['waiting', 'schema', 'role'], order: document, whenTrue: 'waiting' },
      { by: ['waiting', 'role'], order: document, whenTrue: 'waiting' },
      { by: ['waiting'], order: document, whenTrue: 'waiting' },
      { by: ['schema'], order: ['author', 'finished'] },
    ],
  },
  cells: {
    indexes: [
      { by: ['document'], narrow: true },
      { by: ['column'], order: ['key', 'document'] },
      { by: ['column'], order: ['key', 'name', 'document'] },
      { by: ['column'], order: ['key', 'sortKey', 'document'] },
    ],
  },
  publications: {
    indexes: [
      { by: ['document'], order: id, narrow: true },
      { by: ['schema'], order: id },
      { by: ['schema'], order: name },
      { by: ['schema'], order: natural },
    ],
  },
  published: {
    indexes: [
      { by: ['isLive', 'schema'], order: id, whenTrue: 'isLive' },
      { by: ['isLive', 'schema'], order: name, whenTrue: 'isLive' },
      { by: ['isLive', 'schema'], order: natural, whenTrue: 'isLive' },
    ],
  },
  releases: {
    indexes: [
      uniqueRequestKey,
      { by: ['schema', 'name'], unique: true },
      { by: ['schema'], order: id },
      { by: ['schema'], order: name },
      { by: ['schema'], order: natural },
      { by: ['schema'], order: ['madeCurrent', 'id'] },
      pending,
    ],
  },
  claims: { indexes: [] },
  jobs: {
    indexes: [
      { by: ['user'], order: id, narrow: true },
      { by: ['schema'], order: id, narrow: true },
    ],
  },
  webhooks: { indexes: [uniqueRequestKey, pending] },
  checkpoints: { indexes: [] },
  deliveries: { indexes: [{ by: ['webhook'], order: id }] },
  log: {
    indexes: [
      { by: ['change'], narrow: true },
      { by: ['document'], order: id },
      { by: ['administrative'], order: id, whenTrue: 'administrative' },
      { by: ['schema'], order: id },
    ],
  },
  marks: { indexes: [] },
};

/** The search table's ordinary indexes. Each back end also indexes the words in its own way. */
export const search: TableDefinition<Column<SearchHit>> = { indexes: [{ by: ['document'], narrow: true }] };

export const indexKeys = (index: Index): string[] => [...index.by, ...(index.order ?? [])];

export const indexName = (table: string, index: Index): string => [table, ...indexKeys(index)].join('_');

/**
 * Builds an object with one value for each table. The caller must cast it, since each value's type depends on its
 * table.
 */
export function mapTables(build: (name: string, declaration: TableDefinition) => unknown): object {
  return Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, build(name, table)]));
}
