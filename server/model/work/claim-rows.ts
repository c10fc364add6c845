import type { ClaimsRow } from '../../store/rows.ts';
import type { Document } from '../documents/documents.ts';
import type { Session } from '../session.ts';
import { assertCanWrite } from '../writes.ts';

/**
 * Changes a document's claims by one write, with optimistic locking. `edit` is called again if another write came
 * first, and returns undefined to change nothing. Resolves to whether it wrote.
 */
export async function updateClaims(
  session: Session,
  { id, schema }: Document,
  edit: (row: ClaimsRow) => Partial<Pick<ClaimsRow, 'claims' | 'skips'>> | undefined,
): Promise<boolean> {
  assertCanWrite(session);
  const table = session.store.claims;
  for (;;) {
    const stored = await table.get(id);
    const row = stored ?? { id, edition: 0, schema: schema.id, claims: [], skips: [] };
    const edits = edit(row);
    if (!edits) return false;
    const next = { ...row, ...edits, edition: row.edition + 1 };
    if ((await (stored ? table.replace(next, row.edition) : table.insert(next))) !== 'written') continue;
    session.remember('claims', next);
    session.forgetViews();
    return true;
  }
}
