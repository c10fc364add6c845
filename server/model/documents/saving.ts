import { parse } from '../../../json/parse.ts';
import type { Source } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import type { RevisionRow } from '../../store/rows.ts';
import { idempotently } from '../idempotency.ts';
import { assertAllowed, type ErrorEntry, invalidField, NotFoundError, ApiError } from '../errors.ts';
import { checkSize, assertValid, locate, violationsOf } from '../schemas/checking.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { assertCanWrite, insert } from '../writes.ts';
import { applyFieldRules, redactViolations, fieldRulesInLine } from './field-rules.ts';
import { assertOwnLine, type Line } from './lines.ts';
import { headOf, loadRevision, type Revision, revisionFromRow, revisionNamed } from './revisions.ts';

export interface Draft {
  source: Source;
  message?: string;
  final?: boolean;
  /** The revision that was opened; the line's newest when absent. */
  parent?: string;
  merged?: readonly string[];
  /** The whole content that the user was shown their part of, when that is not the parent's, as in a merge. */
  original?: string;
}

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

export async function idOfRevision(
  session: Session,
  line: Line,
  field: string,
  reference: string,
): Promise<string> {
  const revision = reference === line.head.id ? line.head : await revisionNamed(session, line, reference);
  if (!revision) throw invalidField(field, t`This document has no revision “${reference}”.`);
  return revision.id;
}

export const mergedIdsOf = (session: Session, line: Line, { merged = [] }: Draft): Promise<string[]> =>
  Promise.all(merged.map((reference) => idOfRevision(session, line, 'merged', reference)));

/** Returns the draft's content with the hidden values of `parent` put back. Throws if the draft breaks a field rule. */
export async function fullContentOf(
  session: Session,
  line: Line,
  draft: Draft,
  parent: string,
): Promise<string> {
  const rules = fieldRulesInLine(line);
  let { text } = draft.source;
  if (rules.hidden.length > 0 || rules.readOnly.length > 0) {
    const original = draft.original ?? (await session.workspace.content('revisions', parent));
    text = stringify(applyFieldRules(parse(original), draft.source.value, rules));
  }
  checkSize(session, text);
  return text;
}

/** A dry run of a save: returns the text that would be stored, and its validation errors. */
export async function checkDraft(
  session: Session,
  line: Line,
  draft: Draft,
): Promise<{ text: string; parent: string; errors: ErrorEntry[] }> {
  const { schema, hidden } = line.document;
  const parent = await idOfRevision(session, line, 'parent', draft.parent ?? line.head.id);
  const text = await fullContentOf(session, line, draft, parent);
  const full = text === draft.source.text ? draft.source : text;
  const violations = await violationsOf(session, versionOf(schema).id, full);
  return { text, parent, errors: locate(redactViolations(violations, hidden), draft.source) };
}

type Snapshot = Pick<RevisionRow, 'message' | 'final' | 'version' | 'parent' | 'merged'> & { text: string };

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
    const merged = await mergedIdsOf(session, line, draft);
    const { text, parent, errors } = await checkDraft(session, line, draft);
    assertValid(errors);

    const version = versionOf(line.document.schema).id;
    const snapshot = { text, message, final, version, parent, merged: [...new Set(merged)] };
    const revision = await append(session, line, final ? 'finalised' : 'saved', snapshot);
    if (!revision) throw staleError(precondition.ifMatch ? 'precondition-failed' : 'stale');
    return revision;
  }
  return idempotently(session, 'revisions', create, (row) => revisionFromRow(session, row));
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
