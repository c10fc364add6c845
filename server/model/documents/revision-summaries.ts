// Most of the cost of opening a revision is reading the head of each of its document's lines. A list can mostly do without.
import type { RevisionRow } from '../../store/rows.ts';
import type { Entity } from '../entity.ts';
import { schemaOf } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { type Document, isVisible } from './documents.ts';
import { fieldRulesFor } from './field-rules.ts';
import type { Line } from './lines.ts';
import { type Revision, revisionFromRow, revisionName } from './revisions.ts';

export type LineName = Pick<Line, 'kind' | 'name' | 'keys' | 'role'>;

/** As much of a revision as a list shows. */
export interface RevisionSummary extends Entity<'revision'>, Pick<Revision, 'row' | 'number' | 'isNew'> {
  line?: LineName;
  document: Pick<Document, 'name' | 'keys' | 'schema' | 'hidden'> & { lines: readonly LineName[] };
}

/** Returns undefined unless the revision's document and line are visible to the user. */
export async function summaryFromRow(
  session: Session,
  row: RevisionRow,
): Promise<RevisionSummary | undefined> {
  const document = await session.row('documents', row.document);
  if (!isVisible(session, document) || document.withdrawn) return undefined;
  const schemaRow = await session.row('schemas', document.schema);
  // Only the heads tell which lines a blind user sees, and whether a final still is one.
  if (!schemaRow || schemaRow.blind || row.final) return revisionFromRow(session, row);

  const schema = await schemaOf(session, schemaRow);
  const lines = schema.roles
    .filter(({ id }) => !document.withdrawnRoles.includes(id))
    .map((role): LineName => {
      const keys = { role: role.row, schema: schemaRow, document };
      return { kind: 'line', name: role.name, keys, role };
    });
  const line = lines.find(({ role }) => role.id === row.role);
  if (!line && row.id !== document.initial) return undefined;
  const { id, number } = row;
  const { hidden } = fieldRulesFor(schema, session.rights.rolesOn(document));
  return {
    kind: 'revision',
    id,
    name: revisionName(number),
    keys: { revision: { id, name: String(number) }, role: line?.role.row, schema: schemaRow, document },
    row,
    number,
    line,
    document: { name: document.name, keys: { schema: schemaRow, document }, schema, hidden, lines },
  };
}
