/**
 * The types of Recension's resources, for the generic client. Times are ISO 8601 strings. A test compares these
 * types with the JSON Schemas that the server publishes in its profiles.
 *
 * @example
 * const api = new Client<Root>(url, { token });
 * const { status } = (await api.follow('documents').find('foo')).data;
 */
import type { Collection, ProblemError } from './core/index.ts';

export interface Named {
  id: string;
  name: string;
}

/** A resource with JSON content. `content` is absent from a list's items unless the list has `view=detail`. */
interface WithContent<Content> extends Named {
  content?: Content;
}

/** `Content` is the type of the documents' JSON. */
export interface Root<Content = unknown> {
  _links?: {
    'sign-in': unknown;
    'service-doc': Guide;
    schemas: Collection<Schema<Content>>;
    documents: Collection<Document<Content>>;
    revisions: Collection<Revision<Content>>;
    roles: Collection<Role>;
    users: Collection<User>;
    events: Collection<Event>;
    me: User;
  };
}

export interface Guide {
  /** Markdown. */
  description: string;
}

export interface Schema<Content = unknown> extends WithContent<unknown> {
  version: number;
  roles: string[];
  decider: string;
  blind: boolean;
  review: 'combine' | 'adjudicate';
  validation: 'always' | 'finals';
  /** Whether one person may work in only one line of a document. */
  separateDuties: boolean;
  /** The roles that have no line and see only what is published. */
  readers: string[];
  /** Whether anyone may read what is published. */
  public: boolean;
  /** The pointers whose values lists and the queue show. */
  columns: string[];
  created: string;
  _links?: {
    documents: Collection<Document<Content>>;
    revisions: Collection<Revision<Content>>;
    assignments: Collection<Assignment>;
    'version-history': Collection<Version>;
    'latest-version': Version;
  };
}

export interface Version extends WithContent<unknown> {
  number: number;
  schema: string;
  author?: string;
  created: string;
}

export type Status = 'not-started' | 'in-progress' | 'ready-for-review' | 'final';

/** Present where the schema's `validation` is `finals`, and in the reply to a `validate` form. */
interface Validity {
  valid?: boolean;
  errors?: { pointer: string; message: string; field?: string; line?: number; column?: number }[];
}

/** Present on the decider's line and on a document's final: the editors' newest revisions that it has not merged. */
interface Unmerged {
  unmerged?: { role: string; revision: string; name: string; author?: string }[];
}

export interface Document<Content = unknown> extends WithContent<Content>, Validity {
  schema: string;
  status: Status;
  created: string;
  /** `author` and `updated` describe the newest revision that this user may see. */
  author?: string;
  updated: string;
  /** In a list, the values at the schema's `columns`, by pointer. */
  columns?: Record<string, unknown>;
  _links?: {
    schema: Schema<Content>;
    lines: Collection<Line<Content>>;
    line: Line<Content>;
    revisions: Collection<Revision<Content>>;
    assignments: Collection<Assignment>;
    initial: Revision<Content>;
    final: Revision<Content>;
    content: Content;
  };
}

export interface Line<Content = unknown> extends WithContent<Content>, Validity, Unmerged {
  schema: string;
  document: string;
  role: string;
  decider: boolean;
  /** Whether this user may save in the line. */
  own: boolean;
  /** `number`, `final`, `author` and `updated` describe the line's newest revision. */
  number: number;
  final: boolean;
  author?: string;
  updated: string;
  /** Whether the line was reopened by somebody else, with who did it and why. */
  sentBack?: boolean;
  sentBackBy?: string;
  reason?: string;
  /** In the queue, on the decider's line: how many conflicts the merge has. */
  conflicts?: number;
  /** In the queue, who holds the line. */
  claim?: { user: string; own: boolean; expires: string };
  /** In the queue, the values at the schema's `columns`, by pointer. */
  columns?: Record<string, unknown>;
  _links?: {
    document: Document<Content>;
    schema: Schema<Content>;
    role: Role;
    revisions: Collection<Revision<Content>>;
    'latest-version': Revision<Content>;
    final: Revision<Content>;
    merge: Merge<Content>;
    content: Content;
  };
}

export interface Revision<Content = unknown> extends WithContent<Content>, Validity, Unmerged {
  number: number;
  schema: string;
  document: string;
  /** Absent for `initial`, which every line shares. */
  role?: string;
  author?: string;
  created: string;
  message?: string | null;
  final: boolean;
  /** Whether it was once the document's final. */
  wasFinal: boolean;
  /** The number of the schema version that the content was validated against. */
  version: number;
  parent: string | null;
  merged: string[];
  _links?: {
    line: Line<Content>;
    document: Document<Content>;
    author: User;
    'predecessor-version': Revision<Content>;
    'successor-version': Revision<Content>;
    'latest-version': Revision<Content>;
    'version-history': Collection<Revision<Content>>;
    diff: Diff;
    content: Content;
  };
}

export interface Change {
  op: 'add' | 'remove' | 'replace' | 'move';
  pointer: string;
  from?: string;
  old?: unknown;
  new?: unknown;
}

export interface Diff {
  revision: string;
  against?: string;
  changes: Change[];
}

export interface Side {
  /** The value that chooses this side when resolving a conflict. */
  choice: string;
  role?: string;
  author?: string;
  /** The revision's id, name and time. Unsaved work has none. */
  revision?: string;
  name?: string;
  created?: string;
}

/** `base` and a side's `value` are absent where that version has nothing. */
export interface Conflict {
  pointer: string;
  /** The name of the form field that resolves this conflict. */
  field: string;
  base?: unknown;
  sides: (Side & { value?: unknown })[];
  /** The sides that agree with each other, the largest group first. `choice` chooses the group's value. */
  groups: { choice: string; count: number; sides: Side[]; value?: unknown }[];
}

/** What a merge took without asking. `base` is absent for an addition, and `value` for a removal. */
export interface MergedChange {
  op: Change['op'];
  pointer: string;
  base?: unknown;
  value?: unknown;
  /** The sides that made the change. */
  sides: Side[];
}

export interface Merge<Content = unknown> {
  sides: Side[];
  conflicts: Conflict[];
  changes: MergedChange[];
  errors: ProblemError[];
  /** In a preview: a decision may carry protected values, so only the merge's own form can save the result. */
  decidesProtected?: boolean;
  content: Content;
}

export type Role = Named;

/** A user. Callers other than that user and administrators see only the id and the name. */
export interface User extends Named {
  admin?: boolean;
  disabled?: boolean;
  created?: string;
  /** `issuer` and `subject` identify a user of single sign-on. */
  issuer?: string;
  subject?: string;
  _links?: { tokens: Collection<Token> };
}

export interface Token extends Named {
  /** The secret. It is present only in the reply that creates the token. */
  token?: string;
  created: string;
  expires: string;
  readOnly: boolean;
  schema?: string;
  current: boolean;
}

export interface Assignment extends Named {
  user: string;
  role: string;
  schema: string;
  document?: string;
  /** Whether a group of single sign-on gave the role. */
  byGroup?: boolean;
}

export interface Event extends Named {
  type: string;
  kind: string;
  subject?: string;
  subjectId: string;
  /** In the audit, the fields that were changed. */
  changed?: string[];
  author?: string;
  time: string;
  schema?: string;
  schemaId?: string;
  document?: string;
  documentId?: string;
  role?: string;
  number?: number;
}

export interface ImportReport {
  dryRun: boolean;
  created: number;
  updated?: number;
  unchanged: number;
  failed: number;
  /** Where the schema's `validation` is `finals`: how many of the created and updated do not meet it. */
  invalid?: number;
  /** How a spreadsheet's columns were read. `samples` are the first values, as JSON text. */
  columns?: {
    column: string;
    header: string;
    use: 'content' | 'name' | 'revision' | 'ignored';
    pointer?: string;
    samples: string[];
    /** Why one of the first cells cannot be read. */
    problem?: string;
  }[];
  failures: { line: number; name?: string; message?: string; errors?: ProblemError[] }[];
  notes?: string[];
}
