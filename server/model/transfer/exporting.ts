import type { Document } from '../documents/documents.ts';
import { withoutHidden } from '../documents/field-rules.ts';
import type { Role } from '../people/roles.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { scanHeads } from '../documents/heads.ts';

/** A schema's finals, or the newest revisions in one role's lines, as this user may see them. */
export async function* exportRecords(
  session: Session,
  schema: Schema,
  role?: Role,
): AsyncGenerator<{ name: string; content: string }> {
  const choose = ({ lines }: Document) =>
    lines.filter((line) => (role ? line.role.id === role.id : line.isDeciderLine && line.head.final));
  for await (const { heads } of scanHeads(session, schema.id, choose)) {
    for (const { document, text } of heads) {
      yield { name: document.name, content: withoutHidden(text, document.hidden) };
    }
  }
}
