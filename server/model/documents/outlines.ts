import { createCache } from '../../cache/caches.ts';
import type { SchemaRow } from '../../store/rows.ts';
import { derivedId } from '../ids.ts';
import type { Session } from '../session.ts';

/** The ids of the rows that a document is built from. */
interface Outline {
  schema: string;
  lines: readonly { role: string; id: string }[];
}

export const lineId = (document: string, role: string): string => derivedId(document, role);

/** The outlines of the documents that were opened lately. They say only what to read, never what it holds. */
export class Outlines {
  readonly #byDocument = createCache<Outline>('outlines');

  of(document: string, { id: schema, roles }: SchemaRow): Outline {
    const known = this.#byDocument.get(document);
    if (known?.lines.length === roles.length && known.lines.every(({ role }, at) => role === roles[at]))
      return known;
    const outline = { schema, lines: roles.map((role) => ({ role, id: lineId(document, role) })) };
    this.#byDocument.set(document, outline);
    return outline;
  }

  /** Starts the reads that the document needed last time. On MongoDB they then share one round trip instead of three. */
  readAhead(session: Session, document: string): void {
    const outline = this.#byDocument.get(document);
    if (!outline) return;
    const reads = outline.lines.flatMap(({ role, id }) => [session.row('roles', role), session.head(id)]);
    // Whoever needs a row hears of its failure.
    for (const read of [session.row('schemas', outline.schema), ...reads]) read.catch(() => undefined);
  }
}
