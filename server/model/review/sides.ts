import { t } from '../../../language/phrase.ts';
import type { Line } from '../documents/lines.ts';
import { headOf, type RevisionRef } from '../documents/revisions.ts';
import { ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { archiveOf, type Credit } from './archive.ts';
import { unsavedId } from './combine.ts';
import { resolveRevision } from './comparing.ts';

export interface Side extends Credit {
  id: string;
  /** The word that picks this side. */
  choice: string;
}

export const baseChoice = 'base';

const mostSides = 20;
const takenWords = new Set([baseChoice, unsavedId, 'true', 'false', 'null']);

/** A choice shares its field with values that are typed as JSON, so it must not look like one. */
const canBeChoice = (word: string) => /^\p{L}/u.test(word) && !takenWords.has(word);

/** The revisions to merge into a line. The decider's takes the other lines' newest, unless `from` picks others. */
export async function sourcesOf(
  session: Session,
  line: Line,
  from?: readonly string[],
): Promise<RevisionRef[]> {
  const { lines } = line.document;
  if (!from)
    return line.isDeciders ? lines.filter((one) => one !== line && one.head.number > 0).map(headOf) : [];

  // A form or a template may send a list as one value.
  const isOne = (text: string) => lines.some(({ name }) => name === text) || !text.includes(',');
  const references = from.flatMap((text) =>
    isOne(text) ? text : text.split(',').map((part) => part.trim()),
  );
  const limit = Math.max(mostSides, lines.length);
  if (references.length > limit)
    throw new ApiError('malformed', t`A merge takes at most ${limit} revisions.`);
  const revisions = await Promise.all(references.map((one) => resolveRevision(session, line, one)));
  const distinct = new Map(revisions.map((revision) => [revision.id, revision]));
  distinct.delete(line.head.id);
  return [...distinct.values()];
}

/** The line's own work is a side too, so that its edits and what it settled before are kept. */
export async function sidesOf(
  session: Session,
  line: Line,
  sources: readonly RevisionRef[],
  hasUnsaved: boolean,
): Promise<Side[]> {
  const archive = archiveOf(session, line.document);
  const own = line.head.number > 0 || sources.length === 0 ? [line.head] : [];
  const credited = await Promise.all(
    [...own, ...sources].map(async ({ id }) => ({ id, ...(await archive.credit(id)) })),
  );
  const sides: Side[] = credited.map((side) => {
    const { role = '' } = side;
    const isAlone = credited.filter((other) => other.role === role).length === 1;
    return { ...side, choice: isAlone && canBeChoice(role) ? role : side.id };
  });
  if (hasUnsaved)
    sides.push({ id: unsavedId, choice: unsavedId, role: line.name, author: session.user.name });
  return sides;
}
