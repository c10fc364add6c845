import type { RevisionRow } from '../../store/rows.ts';
import type { Document } from '../documents/documents.ts';
import { visibleText } from '../documents/run-field-rule-job.ts';
import type { Line } from '../documents/lines.ts';
import type { Role } from '../people/roles.ts';
import type { Condition } from '../query/conditions.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { scanHeads } from '../documents/heads.ts';

export interface ExportOptions {
  /** The role whose newest revisions are exported, in place of the finals. */
  role?: Role;
  /** Whether a document that has no final gives its `initial`, and is not left out. */
  unfinished?: boolean;
  /** Conditions that the exported content must meet. */
  where?: readonly Condition[];
}

function linesToExport({ lines, final, row }: Document, { role, unfinished }: ExportOptions): Line[] {
  if (role) return lines.filter((line) => line.role.id === role.id);
  if (final) return lines.filter((line) => line.isDeciderLine);
  // Every line starts at `initial`, so any one can stand for it.
  const head = { id: row.initial, number: 0, final: false };
  return unfinished ? lines.slice(0, 1).map((line) => ({ ...line, head })) : [];
}

/** A schema's finals, or the newest revisions in one role's lines, as this user may see them. */
export async function* exportRecords(
  session: Session,
  schema: Schema,
  options: ExportOptions,
): AsyncGenerator<{ document: Document; revision: RevisionRow; content: string }> {
  for await (const { heads } of scanHeads(
    session,
    schema.id,
    (each) => linesToExport(each, options),
    options,
  )) {
    for (const { document, row, text } of heads) {
      yield { document, revision: row, content: await visibleText(text, document.hidden) };
    }
  }
}
