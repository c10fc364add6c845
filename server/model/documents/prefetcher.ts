import { createCache } from '../../cache/caches.ts';
import type { SchemaRow } from '../../store/rows.ts';
import { lineId } from '../ids.ts';
import type { Session } from '../session.ts';

/** The ids of the rows that a document is built from. */
interface Outline {
  schema: string;
  lines: readonly { role: string; id: string }[];
}

/**
 * Remembers which rows each recently opened document needed, to prefetch them next time. It caches ids only, never
 * data.
 */
export class Prefetcher {
  readonly #byDocument = createCache<Outline>('outlines');

  outlineOf(document: string, { id: schema, roles }: SchemaRow): Outline {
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

  /**
   * Starts the reads that the document needed last time. On MongoDB they then share one round trip instead of
   * three.
   */
  prefetch(session: Session, document: string): void {
    const outline = this.#byDocument.get(document);
    if (!outline) return;
    const reads = outline.lines.flatMap(({ role, id }) => [session.row('roles', role), session.head(id)]);
    // A failed read is reported to the code that awaits the row later, so it can be ignored here.
    for (const read of [session.row('schemas', outline.schema), ...reads]) read.catch(() => undefined);
  }
}
