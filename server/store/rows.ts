/** What the store keeps. Times are milliseconds since 1970, and ids made at creation sort by time (UUID version 7). */

export interface Row {
  id: string;
}

/** One write to a row. It is kept in the row, as an outbox entry, until it has been copied to the log. */
export interface Change {
  id: string;
  /** A verb in the past tense: `created`, `saved`, `finalised`, `renamed`, … */
  action: string;
  /** The user's id, or null for the server itself. */
  actor: string | null;
  time: number;
  /** The names of the fields that an update changed. */
  fields?: string[];
}

/** A row whose every write is copied to the log. */
export interface LoggedRow extends Row {
  created: number;
  /** Counts the row's updates, for optimistic locking. */
  edition: number;
  withdrawn: boolean;
  /** The outbox's pending mark: the id of the oldest of `changes`, or null when all are in the log. */
  pending: string | null;
  changes: Change[];
  /** A digest of the user and the idempotency key that made the row. */
  requestKey: string | null;
  /** A digest of what that request asked for. */
  requestDigest: string | null;
}

export interface NamedRow extends LoggedRow {
  name: string;
  /** The name as `sortKeyOf` gives it, for the natural order. */
  sortKey: string;
}

export type SettingValues = Record<string, string | number | boolean>;

export interface UserRow extends NamedRow {
  /** Empty for a user who has no password. */
  passwordHash: string;
  /** With single sign-on, the issuer and the subject, with a space between them. */
  externalId: string | null;
  /** Until when the password works although passwords are turned off. */
  passwordAllowedUntil?: number;
  admin: boolean;
  /** Whether a group at the provider made the user an administrator, and so can undo that. */
  adminByGroup?: boolean;
  disabled: boolean;
  preferences: SettingValues;
}

export interface TokenRow extends NamedRow {
  user: string;
  secretHash: string;
  expires: number;
  readOnly: boolean;
  /** The only schema that the token reaches, if it is limited to one. */
  schema: string | null;
}

export interface InvitationRow extends NamedRow {
  schema: string;
  roles: string[];
  /** The name that the new user gets, unless they may choose. */
  userName: string | null;
  secretHash: string;
  expires: number;
  /** The id that a new user gets, so that one invitation can never make two. */
  newcomer: string;
  /** `accepting` lasts from the first write of an acceptance until the roles have been given. */
  status: 'open' | 'accepting' | 'accepted';
  /** Who accepts it, or empty. If that is the newcomer, the user may not exist yet. */
  user: string;
}

export type RoleRow = NamedRow;

export interface FieldRule {
  role: string;
  /** A JSON Pointer in which `*` stands for any key or index. */
  pointer: string;
  access: 'hidden' | 'read-only';
}

export interface SchemaRow extends NamedRow {
  roles: string[];
  decider: string;
  /** The roles that have no line, and read only what is published. */
  readers: string[];
  /** Whether anyone may read what is published. */
  public: boolean;
  blind: boolean;
  /** Whether a merge combines independent edits, or treats every difference between editors as a conflict. */
  review: 'combine' | 'adjudicate';
  /** Whether every revision must meet the schema, or only finals. */
  validation: 'always' | 'finals';
  /** Whether one person may work in only one line of a document. */
  separateDuties: boolean;
  fieldRules: FieldRule[];
  /** For the arrays at each pointer, the property or properties that identify an item. */
  arrayKeys: { pointer: string; key: string | string[] }[];
  /** The pointers whose values lists and the queue show, and that `cells` indexes. */
  columns: string[];
  /** The ids of its versions, oldest first. A version exists once it is listed here. */
  versions: string[];
  /** The `$id` of the newest version, by which other schemas can refer to it. */
  identifier: string | null;
}

/** One version of a schema. The row's content is the JSON Schema. */
export interface VersionRow extends Row {
  schema: string;
  number: number;
  author: string | null;
  created: number;
  assertFormat: boolean;
  /**
   * The stored versions that its `$ref`s are pinned to, directly or through one another. With a `path`, `version`
   * is a row that no schema lists, whose content is an object of the files that came with a version, by path.
   */
  references: { uri: string; version: string; path?: string }[];
  /** A JSON Patch, as text, that brings content up to this version. */
  migration: string | null;
  requestKey: string | null;
  requestDigest: string | null;
}

export interface DocumentRow extends NamedRow {
  schema: string;
  /** The id of its revision `initial`. */
  initial: string;
  /** The schema's roles that were taken off this document. */
  withdrawnRoles: string[];
  /** The id of the last final that was unpublished, or empty. Only a later final is published. */
  unpublished: string;
  /** Whether the row is a tombstone. Nothing of the document is served, and the outbox deletes its dependent rows. */
  purged: boolean;
}

/** One revision. The row's content is the full JSON snapshot. */
export interface RevisionRow extends LoggedRow {
  schema: string;
  document: string;
  /** Empty for `initial`, which belongs to every role. */
  role: string;
  /** The line's id, derived from the document's and the role's. For `initial` it is the document's id. */
  line: string;
  number: number;
  author: string;
  message: string;
  final: boolean;
  /** The id of the schema version that it was checked against. */
  version: string;
  parent: string | null;
  merged: string[];
  /** Set if the content did not meet that version, which `validation: 'finals'` allows. */
  invalid?: true;
  /** Set if a migration made it from its parent, so that it is not its author's own work. */
  origin?: 'migration';
  /** The length of its content, by which lists bound their pages. */
  size: number;
}

export interface AssignmentRow extends LoggedRow {
  user: string;
  role: string;
  schema: string;
  /** Empty when the role is held on the whole schema. */
  document: string;
  /** Whether a group at the provider gave the role, and so can take it away. */
  byGroup?: boolean;
}

export interface CommentRow extends LoggedRow {
  schema: string;
  document: string;
  /** Empty for a comment on the document itself. */
  revision: string;
  pointer: string | null;
  /** The first comment of its thread; empty for that comment itself. */
  thread: string;
  author: string;
  text: string;
  resolved: boolean;
}

interface SettingsRow extends LoggedRow {
  values: SettingValues;
}

/**
 * A row that is upserted with `put`, where the higher edition wins. In projections, `edition` is the log position
 * that they reflect.
 */
export interface EditionedRow extends Row {
  edition: number;
}

/** A former name. Its id is a digest of the name and of where it was unique. */
interface AliasRow extends EditionedRow {
  target: string;
}

export type Status = 'not-started' | 'in-progress' | 'ready-for-review' | 'final';

/** A projection of a document's status. Its id is the document's. */
interface ProgressRow extends EditionedRow {
  schema: string;
  name: string;
  sortKey: string;
  status: Status | 'withdrawn';
}

/** A projection of whether a line waits for its role. Its id is the line's. */
export interface TaskRow extends EditionedRow {
  schema: string;
  document: string;
  role: string;
  waiting: boolean;
  /** Whose work the line's newest revision is. It is empty if nobody's, or if the line or document is withdrawn. */
  author: string;
  finished: boolean;
  /** With separate duties, who has worked in which of the document's lines. */
  workers: { user: string; role: string }[];
  /** With separate duties, whether the line waits in a document that has work in it, or lacks an editor's line. */
  isBegun: boolean;
}

/** A projection of one value under a schema's `columns`, in a document's content or in a line's head. */
export interface CellRow extends EditionedRow {
  /** A digest of the schema, the role and the pointer. */
  column: string;
  /** Text whose code point order is the order of the values. */
  key: string;
  document: string;
  /** Empty for the document's own content. */
  role: string;
  /** The document's name. */
  name: string;
  sortKey: string;
}

export interface Claim {
  user: string;
  role: string;
  expires: number;
}

/** Who holds which of a document's lines. It has the document's id. */
export interface ClaimsRow extends Row {
  edition: number;
  schema: string;
  /** With separate duties, a lapsed claim still says which line its user has taken. */
  claims: Claim[];
  /** The lines that the queue does not offer to a user for now. */
  skips: Claim[];
}

/** A document was published, or removed from what is published. Its id is that of the log's entry. It never changes. */
export interface PublicationRow extends Row {
  schema: string;
  document: string;
  /** The document's name at the time. */
  name: string;
  sortKey: string;
  /** False for the removal of a purged document, which has no name. A purge sweeps all the others. */
  isNamed: boolean;
  /** Empty for a removal. */
  revision: string;
  time: number;
}

/** A projection: a document's newest publication. It has the document's id, and that publication's position. */
export interface PublishedRow extends Omit<PublicationRow, 'document' | 'isNamed'> {
  edition: number;
  isLive: boolean;
}

export interface ReleaseRow extends NamedRow {
  schema: string;
  message: string;
  author: string;
  /** The release holds what was published up to this position of the log. */
  position: number;
  /** When it last became the current release, or 0. The release with the highest is current. */
  madeCurrent: number;
}

export interface WebhookRow extends LoggedRow {
  url: string;
  /** The types of event that it is sent. */
  events: string[];
  /** The only schema whose events it is sent, if it is limited to one. */
  schema: string | null;
  /** The key that signs its messages, which therefore cannot be hashed. It is erased when the webhook is removed. */
  secret: string;
  /** The root at which it was made, for the links that a server without a public URL sends. */
  root: string;
  /** No event up to this position of the log is sent. */
  start: number;
  paused: boolean;
}

/** How far a webhook has got in the log. It has the webhook's id. */
export interface CheckpointRow extends EditionedRow {
  position: number;
  /** Until this time, the process that wrote this edition is the only one that sends. */
  leasedUntil: number;
  /** How often the next event has failed, and when it is tried again. */
  failures: number;
  retryAt: number;
}

/** One attempt to send a webhook a message. It holds no payload, so a purge finds nothing in it to erase. */
export interface DeliveryRow extends Row {
  webhook: string;
  /** The `webhook-id`, which all attempts at one message share. */
  message: string;
  /** The id of the log's entry. Empty for a test. */
  entry: string;
  type: string;
  created: number;
  duration: number;
  /** The receiver's HTTP status, or else the code of what prevented an answer. */
  status: number | null;
  error: string | null;
}

/** Long work that goes on after its request. */
export interface JobRow extends Row {
  edition: number;
  type: 'import' | 'migration' | 'accept';
  user: string;
  schema: string;
  status: 'running' | 'done' | 'failed' | 'cancelled' | 'interrupted';
  isCancelling: boolean;
  done: number;
  total: number | null;
  created: number;
  /** The job's heartbeat. */
  updated: number;
  /** The report or the problem, as JSON text. */
  result: string | null;
}

/** A projection of the words in a line's head, or in `initial`, and in the document's name. Its id is the line's. */
export interface SearchRow extends EditionedRow {
  schema: string;
  document: string;
  role: string;
  /** Distinct, lower case and without accents. The row of `initial` also has the keys of the document's name. */
  words: string[];
}

/** A flag that a backup or a restore is running on the store. Its edition is the time when it was set. */
export type MarkRow = EditionedRow;

export type LoggedTable =
  | 'settings'
  | 'users'
  | 'tokens'
  | 'invitations'
  | 'roles'
  | 'schemas'
  | 'documents'
  | 'revisions'
  | 'assignments'
  | 'comments'
  | 'webhooks'
  | 'releases';

/** A change at its place in the log. Its id is its position, from 1 and without gaps, padded to 16 digits. */
export interface LogRow extends Row {
  change: string;
  action: string;
  actor: string | null;
  time: number;
  fields: string[];
  table: LoggedTable;
  /** The id of the row that changed. */
  subject: string;
  /** `schema` and `document` are empty where the change does not concern one. */
  schema: string;
  document: string;
  /** Empty unless the change is a revision's. */
  line: string;
  /** Whether it changed users, rights, schemas or settings, or purged a document. */
  administrative: boolean;
}

export interface Rows {
  settings: SettingsRow;
  users: UserRow;
  tokens: TokenRow;
  invitations: InvitationRow;
  roles: RoleRow;
  schemas: SchemaRow;
  versions: VersionRow;
  documents: DocumentRow;
  revisions: RevisionRow;
  assignments: AssignmentRow;
  comments: CommentRow;
  aliases: AliasRow;
  progress: ProgressRow;
  tasks: TaskRow;
  cells: CellRow;
  publications: PublicationRow;
  published: PublishedRow;
  releases: ReleaseRow;
  claims: ClaimsRow;
  jobs: JobRow;
  webhooks: WebhookRow;
  checkpoints: CheckpointRow;
  deliveries: DeliveryRow;
  log: LogRow;
  marks: MarkRow;
}
