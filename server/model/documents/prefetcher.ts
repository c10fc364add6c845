import { createCache } from '../../cache/caches.ts';
import type { RevisionRow, SchemaRow } from '../../store/rows.ts';
import { lineId } from '../ids.ts';
import type { Session } from '../session.ts';

/** The ids of the rows that a document is built from. */
interface Outline {
  schema: string;
  lines: readonly { role: string; id: string }[];
}

/** Larger content is not read before the user's right to it is known. */
const maxPrefetchedSize = 10_000;

/** A failed read is reported to the code that awaits it later. */
const start = (read: Promise<unknown>) => void read.catch(() => undefined);

/**
 * Starts reads before they are needed, so that on MongoDB they share a round trip. To that end it remembers which rows
 * recently opened documents and schemas needed. It keeps ids only, never data.
 */
export class Prefetcher {
  readonly #byDocument = createCache<Outline>('outlines');
  readonly #rolesBySchema = createCache<readonly string[]>('schemaRoles');

  /** Where a read costs no round trip, starting it early gains nothing. */
  constructor(private readonly isEnabled: boolean) {}

  rememberRoles({ id, roles }: SchemaRow): void {
    if (this.isEnabled) this.#rolesBySchema.set(id, roles);
  }

  outlineOf(document: string, { id: schema, roles }: { id: string; roles: readonly string[] }): Outline {
    const cached = this.#byDocument.get(document);
    if (
      cached?.lines.length === roles.length &&
      cached.lines.every(({ role }, index) => role === roles[index])
    )
      return cached;
    const outline = { schema, lines: roles.map((role) => ({ role, id: lineId(document, role) })) };
    this.#byDocument.set(document, outline);
    return outline;
  }

  /** Reads what a document is built from. With its schema's id, this also works for one that was never opened. */
  forDocument(session: Session, document: string, schema?: string): void {
    if (!this.isEnabled) return;
    let outline = this.#byDocument.get(document);
    if (!outline && schema !== undefined) {
      const roles = this.#rolesBySchema.get(schema);
      outline = roles ? this.outlineOf(document, { id: schema, roles }) : { schema, lines: [] };
    }
    if (!outline) return;
    start(session.row('schemas', outline.schema));
    for (const { role, id } of outline.lines) {
      start(session.row('roles', role));
      start(session.head(id));
    }
  }

  /** Reads what a list shows of revisions, all of which their rows name. */
  forSummaries(session: Session, rows: readonly RevisionRow[], { withContent = false }): void {
    if (!this.isEnabled) return;
    for (const id of new Set(rows.map(({ document }) => document))) start(session.row('documents', id));
    for (const id of new Set(rows.map(({ author }) => author))) start(session.row('users', id));
    for (const id of new Set(rows.map(({ schema }) => schema))) {
      start(session.row('schemas', id));
      for (const role of this.#rolesBySchema.get(id) ?? []) start(session.row('roles', role));
    }
    for (const { id, size } of withContent ? rows : [])
      if (size <= maxPrefetchedSize) start(session.workspace.content('revisions', id));
  }

  /** Reads what a revision's own reply needs. */
  forRevision(session: Session, row: RevisionRow): void {
    if (!this.isEnabled) return;
    this.forSummaries(session, [row], { withContent: true });
    this.forDocument(session, row.document, row.schema);
    if (row.parent !== null) start(session.row('revisions', row.parent));
  }
}
