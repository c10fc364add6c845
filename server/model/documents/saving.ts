import { t } from '../../../language/phrase.ts';
import type { RevisionRow } from '../../store/rows.ts';
import { ApiError, assertAllowed, invalidField, NotFoundError } from '../errors.ts';
import { idempotently } from '../idempotency.ts';
import { assertValid } from '../schemas/checking.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { takeLine } from '../work/duties.ts';
import { assertCanWrite, awaitPublication, insert } from '../writes.ts';
import { checkDraft, type Draft } from './drafts.ts';
import { assertOwnLine, type Line } from './lines.ts';
import { headOf, loadRevision, type Revision, revisionFromRow } from './revisions.ts';

/**
 * The state of the line that a save expects (optimistic locking). At least one member is required; all given ones
 * must match.
 */
export interface Precondition {
  /** The id of the line's newest revision. */
  head?: string;
  /** The heads that the caller's entity tags name. */
  ifMatch?: readonly string[];
  /** The number that the new revision is to have. */
  number?: number;
}

const maxMessageLength = 10_000;

const staleError = (reason: 'stale' | 'precondition-failed' = 'stale') =>
  new ApiError(reason, t`Somebody saved in this line since you opened it. Merge your work with theirs.`);

function checkPrecondition(line: Line, { head, ifMatch, number }: Precondition): void {
  if (ifMatch && !ifMatch.includes(line.head.id)) throw staleError('precondition-failed');
  if (head !== undefined && head.toLowerCase() !== line.head.id) throw staleError();
  if (number !== undefined && number !== line.head.number + 1) throw staleError();
}

type Snapshot = Pick<
  RevisionRow,
  'message' | 'final' | 'version' | 'parent' | 'merged' | 'invalid' | 'origin'
> & { text: string };

/** Commits a save with one insert under the unique index on line and number. The loser of a race gets undefined. */
async function append(
  session: Session,
  line: Line,
  action: string,
  snapshot: Snapshot,
): Promise<Revision | undefined> {
  const { text, message, ...rest } = snapshot;
  if (message.length > maxMessageLength) {
    throw invalidField('message', t`A message can have at most ${maxMessageLength} characters.`);
  }
  const fields = {
    message: message.toWellFormed(),
    schema: line.document.schema.id,
    document: line.document.id,
    role: line.role.id,
    line: line.id,
    number: line.head.number + 1,
    author: session.user.id,
    size: text.length,
    ...rest,
  };
  const row = await insert(session, 'revisions', fields, { action, content: text });
  if (!row) return undefined;
  if (row.final && line.isDeciderLine) await awaitPublication(session);
  session.rememberHead(row);
  session.remember('users', session.user);
  const revision = await revisionFromRow(session, row);
  if (!revision) throw new NotFoundError();
  return revision;
}

/**
 * Validates a draft and appends it to the line. `getDraft` is called only after the rights and the precondition are
 * checked.
 */
export function save(
  session: Session,
  line: Line,
  precondition: Precondition,
  getDraft: () => Draft | Promise<Draft>,
): Promise<Revision> {
  assertOwnLine(line);
  assertCanWrite(session);

  async function create(session: Session): Promise<Revision> {
    if (line.head.final) {
      const reason =
        precondition.ifMatch?.includes(line.head.id) === false ? 'precondition-failed' : 'line-final';
      throw new ApiError(reason, t`This line is final. It must be reopened before anyone can save in it.`);
    }
    if (precondition.head === undefined && !precondition.ifMatch && precondition.number === undefined) {
      throw new ApiError(
        'head-required',
        t`Say what this save builds on: send the form's “head”, or If-Match.`,
      );
    }
    checkPrecondition(line, precondition);
    const draft = await getDraft();
    const { message = '', final = false } = draft;
    const { errors, ...resolved } = await checkDraft(session, line, draft);
    const { schema } = line.document;
    if (final || schema.row.validation === 'always') assertValid(errors);
    await takeLine(session, line);

    const snapshot = {
      message,
      final,
      version: versionOf(schema).id,
      ...resolved,
      ...(errors.length > 0 && { invalid: true as const }),
    };
    const revision = await append(session, line, final ? 'finalised' : 'saved', snapshot);
    if (!revision) throw staleError(precondition.ifMatch ? 'precondition-failed' : 'stale');
    return { errors, isNew: true, ...revision };
  }
  return idempotently(session, 'revisions', create, async (row) => {
    // The first attempt's process may have died before it published the final.
    if (row.final && line.isDeciderLine) await awaitPublication(session);
    return revisionFromRow(session, row);
  });
}

/**
 * Appends a migration's result, which the caller has validated. It is as final as the revision that it follows, and
 * it is nobody's work, so no field rule or separation of duties applies.
 */
export async function saveMigrated(
  session: Session,
  line: Line,
  { text, message, isValid }: { text: string; message: string; isValid: boolean },
): Promise<void> {
  assertAllowed(line.document.schema.managed);
  const { id: parent, final } = line.head;
  const version = versionOf(line.document.schema).id;
  const snapshot = { text, message, final, version, parent, merged: [], origin: 'migration' as const };
  const action = final ? 'finalised' : 'saved';
  if (!(await append(session, line, action, isValid ? snapshot : { invalid: true, ...snapshot })))
    throw staleError();
}

/** Reopens a final line by appending an unvalidated copy of its final, so that history is append-only. */
export function reopen(
  session: Session,
  line: Line,
  precondition: Precondition,
  message = '',
): Promise<Revision> {
  const { document } = line;
  assertAllowed(document.decides || line.isOwn, t`You may reopen only your own roles' lines.`);

  async function create(session: Session): Promise<Revision> {
    if (!line.head.final)
      throw new ApiError('conflict', t`This line is not final, so it cannot be reopened.`);
    assertAllowed(line.canReopen, t`The document has its final, so only the decider may reopen this line.`);
    checkPrecondition(line, precondition);
    const { id, version } = (await loadRevision(session, headOf(line))).row;
    const text = await session.workspace.content('revisions', id);
    const snapshot = { text, message, final: false, version, parent: id, merged: [] };
    const revision = await append(session, line, 'reopened', snapshot);
    if (!revision) throw new ApiError('conflict', t`Somebody else has just reopened this line.`);
    return revision;
  }
  return idempotently(session, 'revisions', create, (row) => revisionFromRow(session, row));
}
