import { t } from '../../../language/phrase.ts';
import type { Document } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import {
  headOf,
  loadRevision,
  type Revision,
  revisionById,
  revisionNamed,
  type RevisionRef,
} from '../documents/revisions.ts';
import { ApiError } from '../errors.ts';
import { findNamed } from '../names.ts';
import type { Session } from '../session.ts';
import { historyOf, viewOptionsOf } from './history.ts';
import { runJob } from './run-job.ts';

/** Finds a revision by its id, its URI or its name in the line. A role's name stands for that line's head. */
export async function resolveRevision(
  session: Session,
  place: Document | Line,
  reference: string,
): Promise<Revision> {
  const document = place.kind === 'line' ? place.document : place;
  const line = findNamed(document.lines, reference);
  const revision = await (line
    ? loadRevision(session, headOf(line))
    : revisionNamed(session, place, reference));
  if (!revision) throw new ApiError('not-found', t`This document has no revision “${reference}”.`);
  if (revision.row.withdrawn) throw new ApiError('withdrawn', t`“${revision.name}” has been withdrawn.`);
  return revision;
}

/** The revisions among `ids` that are visible to the user and not withdrawn. */
export async function visibleRevisions(
  session: Session,
  document: Document,
  ids: readonly string[],
): Promise<Revision[]> {
  const revisions = await Promise.all(ids.map((id) => revisionById(session, document, id)));
  return revisions.flatMap((revision) => (revision && !revision.row.withdrawn ? revision : []));
}

/** The id of a revision's first parent, which diffs use by default. `initial` has none, and is compared with itself. */
export async function parentOf(session: Session, { id, document }: RevisionRef): Promise<string> {
  return (await historyOf(session, document).node(id)).parents[0] ?? id;
}

/** The diff from the revision `against` to this one, as JSON text: a list of changes, or a JSON Patch. */
export const changesIn = (
  session: Session,
  { id, document }: RevisionRef,
  against: string,
  asPatch = false,
) =>
  runJob('diff', historyOf(session, document), {
    ids: [against, id],
    view: viewOptionsOf(document),
    asPatch,
  });

/** Who last set each value. */
export const blameOf = (session: Session, { id, document }: RevisionRef) =>
  runJob('blame', historyOf(session, document), { id, view: viewOptionsOf(document) });
