import type { LoggedRow, LoggedTable, LogRow, RevisionRow, Row, Rows, SearchRow } from './rows.ts';

export type Scalar = string | number | boolean;

/** The fields that can be filtered and sorted by. */
export type Column<R> = { [Name in keyof R]: R[Name] extends Scalar | null ? Name : never }[keyof R] & string;

/** Each field equals its value, or one of its list of values. Values are only ever compared, never interpreted. */
export type Where<R> = { [Name in Column<R>]?: NonNullable<R[Name]> | readonly NonNullable<R[Name]>[] };

export interface Query<R> {
  where?: Where<R>;
  /** By id when absent. Text sorts by code point. */
  order?: readonly Column<R>[];
  descending?: boolean;
  /** Start past the row with these values in the `order` columns. */
  after?: readonly Scalar[];
  limit: number;
}

/**
 * Every write is on disk when its promise resolves, and every read sees all writes that resolved before it was called,
 * in any process. Rows that were read may be shared between callers, who must not change them.
 */
export interface Table<R extends Row> {
  get(id: string): Promise<R | undefined>;
  find(query: Query<R>): Promise<R[]>;
  count(where: Where<R>): Promise<number>;
  /** The JSON text that was inserted beside the row. Only revisions and versions have one. */
  content(id: string): Promise<string | undefined>;
  /** `duplicate` means that a unique index already holds the row's key. */
  insert(row: R, content?: string): Promise<'written' | 'duplicate'>;
  /**
   * Replaces the row, but not its content, if the stored one is still at `edition` (optimistic locking). A backup
   * can delay it.
   */
  replace(row: R, edition: number): Promise<'written' | 'duplicate' | 'stale'>;
  /** Inserts or replaces each row, unless the stored one has a higher edition. */
  put(rows: readonly R[]): Promise<void>;
  remove(where: Where<R>): Promise<void>;
}

export type SearchHit = Omit<SearchRow, 'words' | 'edition'>;

export interface SearchIndex {
  /** Inserts or replaces each row, unless the stored one has a higher edition. */
  put(rows: readonly SearchRow[]): Promise<void>;
  /** The rows in which each of `prefixes` begins some word, in the order of their ids. */
  find(query: {
    prefixes: readonly string[];
    where?: Where<SearchHit>;
    after?: string;
    descending?: boolean;
    limit: number;
  }): Promise<SearchHit[]>;
  remove(where: Where<SearchHit>): Promise<void>;
}

/**
 * The steps that bring a store of an earlier format up to today's. Each can be repeated after a crash, and can run
 * in several processes at once.
 */
export interface Upgrade {
  /** Whether the store had an earlier format, or an unfinished upgrade, when it was opened. */
  readonly isNeeded: boolean;
  /**
   * Raises the format, which earlier releases then refuse, and flags the upgrade as unfinished in the same write.
   * Then brings tables, indexes and rows up to date. `openStore` calls it.
   */
  start(): Promise<void>;
  /** Clears the flag. Call it once the projections have been rebuilt. */
  finish(): Promise<void>;
}

export type Tables = { readonly [Name in keyof Rows]: Table<Rows[Name]> };

export interface Store extends Tables {
  readonly search: SearchIndex;
  readonly upgrade: Upgrade;
  /** Whether a read costs a round trip, so that it pays to start reads before they are needed. */
  readonly isRemote?: true;
  /** A line's newest revision, read from the unique index that saves commit under. */
  head(line: string): Promise<RevisionRow | undefined>;
  /** The rows with changes that may not be in the log yet, oldest first. */
  pending<Name extends LoggedTable>(table: Name, limit: number): Promise<Rows[Name][]>;
  /** Clears `pending` and `changes` on each row that is still at its edition. */
  clearPending(table: LoggedTable, rows: readonly Pick<LoggedRow, 'id' | 'edition'>[]): Promise<void>;
  /**
   * Appends to the log in order, and stops at the first position that is taken. Returns whether all entries were
   * inserted.
   */
  append(entries: readonly LogRow[]): Promise<boolean>;
  /**
   * Runs the database's own integrity check, if it has one that does not block other work, and returns the problems
   * found.
   */
  checkIntegrity(): Promise<string[]>;
  /** Resolves when the database answers. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

/** The store cannot do its work now. The message names the cause and holds no secret. */
export class StoreError extends Error {
  constructor(
    readonly reason: 'unreachable' | 'full' | 'unusable',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
