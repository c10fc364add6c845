import { t } from '../../../language/phrase.ts';
import type { Line } from '../documents/lines.ts';
import { workBehind } from '../documents/authorship.ts';
import { headOf, loadRevision, type RevisionRef } from '../documents/revisions.ts';
import { ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { historyOf, type Attribution, unsavedId } from './history.ts';
import { resolveRevision } from './comparing.ts';

export interface Side extends Attribution {
  id: string;
  /** The value that a user submits to pick this side: its role's name where that is unambiguous, or else its id. */
  choice: string;
}

export const baseChoice = 'base';

const maxSides = 20;
const reservedWords = new Set([baseChoice, unsavedId, 'true', 'false', 'null']);

/** A choice is submitted in the same form field as a new JSON value, so it must not parse as JSON. */
const canBeChoice = (word: string) => /^\p{L}/u.test(word) && !reservedWords.has(word);

const isAdjudicated = (line: Line) => line.isDeciderLine && line.document.schema.row.review === 'adjudicate';

/** Whether a revision holds somebody's work, and is not just `initial`, migrated or not. */
async function hasWork(session: Session, source: RevisionRef): Promise<boolean> {
  return (await workBehind(session, (await loadRevision(session, source)).row)).number > 0;
}

/**
 * The revisions to merge into a line: those that `from` names, or for the decider's line by default the other
 * lines' heads. In adjudication a kept value counts as an opinion, so a line that nobody saved in is left out.
 */
export async function sourcesOf(
  session: Session,
  line: Line,
  from?: readonly string[],
): Promise<RevisionRef[]> {
  const sources = await requestedSources(session, line, from);
  if (!isAdjudicated(line)) return sources;
  const hasSay = await Promise.all(sources.map((source) => hasWork(session, source)));
  return sources.filter((_, index) => hasSay[index]);
}

async function requestedSources(
  session: Session,
  line: Line,
  from?: readonly string[],
): Promise<RevisionRef[]> {
  const { lines } = line.document;
  if (!from)
    return line.isDeciderLine ? lines.filter((one) => one !== line && one.head.number > 0).map(headOf) : [];

  // A form or a template may send a list as one value.
  const isSingleReference = (text: string) => lines.some(({ name }) => name === text) || !text.includes(',');
  const references = from.flatMap((text) =>
    isSingleReference(text) ? text : text.split(',').map((part) => part.trim()),
  );
  const limit = Math.max(maxSides, lines.length);
  if (references.length > limit)
    throw new ApiError('malformed', t`A merge takes at most ${limit} revisions.`);
  const revisions = await Promise.all(references.map((one) => resolveRevision(session, line, one)));
  const distinct = new Map(revisions.map((revision) => [revision.id, revision]));
  distinct.delete(line.head.id);
  return [...distinct.values()];
}

/** Whether the line's head adds nothing to the sources: it is `initial`, or only a migration that they all have too. */
async function isHeadRedundant(
  session: Session,
  line: Line,
  sources: readonly RevisionRef[],
): Promise<boolean> {
  if (line.head.number === 0) return true;
  if (!isAdjudicated(line) || (await hasWork(session, headOf(line)))) return false;
  const revisions = await Promise.all([headOf(line), ...sources].map((one) => loadRevision(session, one)));
  return new Set(revisions.map(({ row }) => row.version)).size === 1;
}

/** The sides of a merge. The line's own head is one, so that its edits and earlier resolutions are kept. */
export async function sidesOf(
  session: Session,
  line: Line,
  sources: readonly RevisionRef[],
  hasUnsaved: boolean,
): Promise<Side[]> {
  const history = historyOf(session, line.document);
  const own = sources.length > 0 && (await isHeadRedundant(session, line, sources)) ? [] : [line.head];
  const attributed = await Promise.all(
    [...own, ...sources].map(async ({ id }) => ({ id, ...(await history.attribution(id)) })),
  );
  const sides: Side[] = attributed.map((side) => {
    const { role = '' } = side;
    const isRoleUnique = attributed.filter((other) => other.role === role).length === 1;
    return { ...side, choice: isRoleUnique && canBeChoice(role) ? role : side.id };
  });
  if (hasUnsaved)
    sides.push({ id: unsavedId, choice: unsavedId, role: line.name, author: session.user.name });
  return sides;
}
