// Most of the cost of opening a revision is reading the head of each of its document's lines. A list can mostly do without.
import type { RevisionRow } from '../../store/rows.ts';
import type { Entity } from '../entity.ts';
import { schemaOf } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { type Document, documentOf, isVisible } from './documents.ts';
import { fieldRulesFor } from './field-rules.ts';
import type { Line } from './lines.ts';
import { type Revision, revisionName, revisionOf } from './revisions.ts';

export type LineName = Pick<Line, 'kind' | 'name' | 'keys' | 'role'>;

/** As much of a revision as a list shows. */
export interface RevisionSummary extends Entity<'revision'>, Pick<Revision, 'row' | 'number' | 'isNew'> {
  line?: LineName;
  document: Pick<Document, 'name' | 'keys' | 'row' | 'schema' | 'hidden'> & { lines: readonly LineName[] };
}

/** Returns undefined unless the revision's line is visible to the user. */
type Summarise = (row: RevisionRow) => RevisionSummary | undefined;

function summaryOf(document: RevisionSummary['document'], row: RevisionRow): RevisionSummary | undefined {
  const { id, number } = row;
  const line = document.lines.find(({ role }) => role.id === row.role);
  if (!line && id !== document.row.initial) return undefined;
  const revision = { id, name: String(number) };
  const keys = { revision, role: line?.role.row, schema: document.schema.row, document: document.row };
  return { kind: 'revision', id, name: revisionName(number), keys, row, number, line, document };
}

/** Reads what one document's revisions have in common. Returns undefined unless the user may see the document. */
async function summariserFor(
  session: Session,
  id: string,
  hasFinals: boolean,
): Promise<Summarise | undefined> {
  const row = await session.row('documents', id);
  if (!isVisible(session, row) || row.withdrawn) return undefined;
  const schemaRow = await session.row('schemas', row.schema);
  // Only the heads tell which lines a blind user sees, and whether a final still is one.
  if (!schemaRow || schemaRow.blind || hasFinals) {
    const opened = await documentOf(session, row);
    return (revision) => revisionOf(opened, revision);
  }

  const schema = await schemaOf(session, schemaRow);
  const lines = schema.roles
    .filter((role) => !row.withdrawnRoles.includes(role.id))
    .map((role): LineName => {
      const keys = { role: role.row, schema: schemaRow, document: row };
      return { kind: 'line', name: role.name, keys, role };
    });
  const { hidden } = fieldRulesFor(schema, session.rights.rolesOn(row));
  const document = { name: row.name, keys: { schema: schemaRow, document: row }, row, schema, hidden, lines };
  return (revision) => summaryOf(document, revision);
}

/** The summary for each row, or undefined for one whose document or line is not visible to the user. */
export async function summariesOf(
  session: Session,
  rows: readonly RevisionRow[],
): Promise<(RevisionSummary | undefined)[]> {
  const ids = [...new Set(rows.map(({ document }) => document))];
  const withFinals = new Set(rows.filter(({ final }) => final).map(({ document }) => document));
  const summarisers = await Promise.all(ids.map((id) => summariserFor(session, id, withFinals.has(id))));
  const byDocument = new Map(ids.map((id, at) => [id, summarisers[at]]));
  return rows.map((row) => byDocument.get(row.document)?.(row));
}
