import { mergeBases } from '../../../json/history.ts';
import { workBehind } from '../documents/authorship.ts';
import { headOf, loadRevision, type Revision, type RevisionRef } from '../documents/revisions.ts';
import type { Session } from '../session.ts';
import { historyOf } from './history.ts';

/** The editors' newest revisions that are no ancestors of this one, and so would be lost if it became the final. */
export async function unmergedBy(session: Session, { id, document }: RevisionRef): Promise<Revision[]> {
  const { node } = historyOf(session, document);
  const unmerged: Revision[] = [];
  for (const line of document.lines) {
    if (line.isDeciderLine) continue;
    const newest = await loadRevision(session, headOf(line));
    const work = await workBehind(session, newest.row);
    if (work.number > 0 && !(await mergeBases([id, work.id], node)).includes(work.id)) unmerged.push(newest);
  }
  return unmerged;
}
