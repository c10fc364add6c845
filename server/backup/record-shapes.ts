import { checkerOf } from '../shapes/check.ts';
import { a, type ShapeOf } from '../shapes/shape.ts';
import type {
  Change,
  Claim,
  FieldRule,
  LoggedRow,
  NamedRow,
  Rows,
  SchemaRow,
  VersionRow,
} from '../store/rows.ts';
import { type ArchivedTable, archivedTables, type ArchiveRecord } from './records.ts';

// These shapes check types only. Whether the rows make sense together is for `verify` to say.

const textOrNull = a.nullOr(a.text);
const texts = a.listOf(a.text);
const settingValues = a.mapOf(a.anyOf(a.text, a.number, a.flag));

const change: ShapeOf<Change> = {
  id: a.text,
  action: a.text,
  actor: textOrNull,
  time: a.number,
  'fields?': texts,
};

const loggedRow: ShapeOf<LoggedRow> = {
  id: a.text,
  created: a.number,
  edition: a.count,
  withdrawn: a.flag,
  pending: textOrNull,
  changes: a.listOf(a.object(change)),
  requestKey: textOrNull,
  requestDigest: textOrNull,
};

const namedRow: ShapeOf<NamedRow> = { ...loggedRow, name: a.text, sortKey: a.text };

const fieldRule: ShapeOf<FieldRule> = {
  role: a.text,
  pointer: a.text,
  access: a.choice('hidden', 'read-only'),
};
const arrayKey: ShapeOf<SchemaRow['arrayKeys'][number]> = { pointer: a.text, key: a.anyOf(a.text, texts) };
const claim: ShapeOf<Claim> = { user: a.text, role: a.text, expires: a.number };
const reference: ShapeOf<VersionRow['references'][number]> = {
  uri: a.text,
  version: a.text,
  'path?': a.text,
};

/** A field that is added to a row's type does not compile until it has a shape here. An old archive's rows are upgraded first. */
const rowShapes: { [Table in ArchivedTable]: ShapeOf<Rows[Table]> } = {
  settings: { ...loggedRow, values: settingValues },
  users: {
    ...namedRow,
    passwordHash: a.text,
    externalId: textOrNull,
    'passwordAllowedUntil?': a.number,
    admin: a.flag,
    'adminByGroup?': a.flag,
    disabled: a.flag,
    preferences: settingValues,
  },
  tokens: {
    ...namedRow,
    user: a.text,
    secretHash: a.text,
    expires: a.number,
    readOnly: a.flag,
    schema: textOrNull,
  },
  invitations: {
    ...namedRow,
    schema: a.text,
    roles: texts,
    userName: textOrNull,
    secretHash: a.text,
    expires: a.number,
    newcomer: a.text,
    status: a.choice('open', 'accepting', 'accepted'),
    user: a.text,
  },
  roles: namedRow,
  schemas: {
    ...namedRow,
    roles: texts,
    decider: a.text,
    readers: texts,
    public: a.flag,
    blind: a.flag,
    review: a.choice('combine', 'adjudicate'),
    validation: a.choice('always', 'finals'),
    separateDuties: a.flag,
    fieldRules: a.listOf(a.object(fieldRule)),
    arrayKeys: a.listOf(a.object(arrayKey)),
    columns: texts,
    versions: texts,
    identifier: textOrNull,
  },
  versions: {
    id: a.text,
    schema: a.text,
    number: a.count,
    author: textOrNull,
    created: a.number,
    assertFormat: a.flag,
    references: a.listOf(a.object(reference)),
    migration: textOrNull,
    requestKey: textOrNull,
    requestDigest: textOrNull,
  },
  documents: {
    ...namedRow,
    schema: a.text,
    initial: a.text,
    withdrawnRoles: texts,
    unpublished: a.text,
    purged: a.flag,
  },
  revisions: {
    ...loggedRow,
    schema: a.text,
    document: a.text,
    role: a.text,
    line: a.text,
    number: a.count,
    author: a.text,
    message: a.text,
    final: a.flag,
    version: a.text,
    parent: textOrNull,
    merged: texts,
    'invalid?': a.constant(true),
    'origin?': a.constant('migration'),
    size: a.count,
  },
  assignments: {
    ...loggedRow,
    user: a.text,
    role: a.text,
    schema: a.text,
    document: a.text,
    'byGroup?': a.flag,
  },
  comments: {
    ...loggedRow,
    schema: a.text,
    document: a.text,
    revision: a.text,
    pointer: textOrNull,
    thread: a.text,
    author: a.text,
    text: a.text,
    resolved: a.flag,
  },
  aliases: { id: a.text, edition: a.number, target: a.text },
  publications: {
    id: a.text,
    schema: a.text,
    document: a.text,
    name: a.text,
    sortKey: a.text,
    isNamed: a.flag,
    revision: a.text,
    time: a.number,
  },
  releases: {
    ...namedRow,
    schema: a.text,
    message: a.text,
    author: a.text,
    position: a.count,
    madeCurrent: a.number,
  },
  claims: {
    id: a.text,
    edition: a.count,
    schema: a.text,
    claims: a.listOf(a.object(claim)),
    skips: a.listOf(a.object(claim)),
  },
  jobs: {
    id: a.text,
    edition: a.count,
    type: a.choice('import', 'migration', 'accept'),
    user: a.text,
    schema: a.text,
    status: a.choice('running', 'done', 'failed', 'cancelled', 'interrupted'),
    isCancelling: a.flag,
    done: a.count,
    total: a.nullOr(a.count),
    created: a.number,
    updated: a.number,
    result: textOrNull,
  },
  webhooks: {
    ...loggedRow,
    url: a.text,
    events: texts,
    schema: textOrNull,
    secret: a.text,
    root: a.text,
    start: a.count,
    paused: a.flag,
  },
  checkpoints: {
    id: a.text,
    edition: a.count,
    position: a.count,
    leasedUntil: a.number,
    failures: a.count,
    retryAt: a.number,
  },
  deliveries: {
    id: a.text,
    webhook: a.text,
    message: a.text,
    entry: a.text,
    type: a.text,
    created: a.number,
    duration: a.number,
    status: a.nullOr(a.count),
    error: textOrNull,
  },
  log: {
    id: a.text,
    change: a.text,
    action: a.text,
    actor: textOrNull,
    time: a.number,
    fields: texts,
    table: a.text,
    subject: a.text,
    schema: a.text,
    document: a.text,
    line: a.text,
    administrative: a.flag,
  },
};

const record: ShapeOf<ArchiveRecord> = {
  table: a.choice(...archivedTables),
  row: a.object({ id: a.text }),
  'content?': a.text,
  'amends?': a.constant(true),
};

const recordChecker = checkerOf<ArchiveRecord>(a.object(record));
const rowCheckers = new Map(archivedTables.map((table) => [table, checkerOf(a.object(rowShapes[table]))]));

export const headerChecker = checkerOf<{ format: number }>(
  a.object({ archive: a.constant('recension'), format: { ...a.count, minimum: 1 } }),
);

export const trailerChecker = checkerOf<{ sha256: string }>(a.object({ sha256: a.text }));

/** Says what is wrong with a row's types, if anything is. It names the field, and never its value. */
export function faultIn(table: ArchivedTable, row: unknown): string | undefined {
  const error = rowCheckers.get(table)?.errorIn(row);
  return error && `row${error.instancePath} ${error.message}`;
}

/** Throws unless the value is a record with a well-formed row. */
export function assertRecord(value: unknown): asserts value is ArchiveRecord {
  if (!recordChecker.accepts(value)) throw new TypeError('a line is not a record');
  const fault = faultIn(value.table, value.row);
  if (fault !== undefined) throw new TypeError(`a line is not a record of ${value.table}, since ${fault}`);
}
