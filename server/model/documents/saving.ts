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
import { applyFieldRules, redact, rulesInLine } from './field-rules.ts';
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

/** What a save says it builds on. Each part that is given must hold, and one must be given. */
export interface Precondition {
  /** The id of the line's newest revision. */
  head?: string;
  /** The heads that the caller's entity tags name. */
  ifMatch?: readonly string[];
  /** The number that the new revision is to have. */
  number?: number;
}

const longestMessage = 10_000;

const stale = (reason: 'stale' | 'precondition-failed' = 'stale') =>
  new ApiError(reason, t`Somebody saved in this line since you opened it. Merge your work with theirs.`);

function checkBasis(line: Line, { head, ifMatch: tagged, number }: Precondition): void {
  if (tagged && !tagged.includes(line.head.id)) throw stale('precondition-failed');
  if (head !== undefined && head.toLowerCase() !== line.head.id) throw stale();
  if (number !== undefined && number !== line.head.number + 1) throw stale();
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

export const idsMerged = (session: Session, line: Line, { merged = [] }: Draft): Promise<string[]> =>
  Promise.all(merged.map((reference) => idOfRevision(session, line, 'merged', reference)));

/** The draft's content with the hidden values of `parent` put back. It refuses what the field rules forbid. */
export async function fullContentOf(
  session: Session,
  line: Line,
  draft: Draft,
  parent: string,
): Promise<string> {
  const rules = rulesInLine(line);
  let { text } = draft.source;
  if (rules.hidden.length > 0 || rules.readOnly.length > 0) {
    const original = draft.original ?? (await session.workspace.content('revisions', parent));
    text = stringify(applyFieldRules(parse(original), draft.source.value, rules));
  }
  checkSize(session, text);
  return text;
}

/** What a save of the draft would store, and what is wrong with that. It writes nothing. */
export async function checkDraft(
  session: Session,
  line: Line,
  draft: Draft,
): Promise<{ text: string; parent: string; errors: ErrorEntry[] }> {
  const { schema, hidden } = line.document;
  const parent = await idOfRevision(session, line, 'parent', draft.parent ?? line.head.id);
  const text = await fullContentOf(session, line, draft, parent);
  const whole = text === draft.source.text ? draft.source : text;
  const violations = await violationsOf(session, versionOf(schema).id, whole);
  return { text, parent, errors: locate(redact(violations, hidden), draft.source) };
}

type Snapshot = Pick<RevisionRow, 'message' | 'final' | 'version' | 'parent' | 'merged'> & { text: string };

/** The commit: one insert under the unique index on line and number, so racing saves have one winner. */
async function append(
  session: Session,
  line: Line,
  action: string,
  snapshot: Snapshot,
): Promise<Revision | undefined> {
  const { text, message, ...rest } = snapshot;
  if (message.length > longestMessage) {
    throw invalidField('message', t`A message can have at most ${longestMessage} characters.`);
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

/** Validates, then appends at the line's newest number + 1. The draft is asked for only if the save can go ahead. */
export function save(
  session: Session,
  line: Line,
  basis: Precondition,
  drafting: () => Draft | Promise<Draft>,
): Promise<Revision> {
  assertOwnLine(line);
  assertCanWrite(session);

  async function make(): Promise<Revision> {
    if (line.head.final) {
      const reason = basis.ifMatch?.includes(line.head.id) === false ? 'precondition-failed' : 'line-final';
      throw new ApiError(reason, t`This line is final. It must be reopened before anyone can save in it.`);
    }
    if (basis.head === undefined && !basis.ifMatch && basis.number === undefined) {
      throw new ApiError(
        'head-required',
        t`Say what this save builds on: send the form's “head”, or If-Match.`,
      );
    }
    checkBasis(line, basis);
    const draft = await drafting();
    const { message = '', final = false } = draft;
    const merged = await idsMerged(session, line, draft);
    const { text, parent, errors } = await checkDraft(session, line, draft);
    assertValid(errors);

    const version = versionOf(line.document.schema).id;
    const snapshot = { text, message, final, version, parent, merged: [...new Set(merged)] };
    const revision = await append(session, line, final ? 'finalised' : 'saved', snapshot);
    if (!revision) throw stale(basis.ifMatch ? 'precondition-failed' : 'stale');
    return revision;
  }
  return idempotently(session, 'revisions', make, (row) => revisionFromRow(session, row));
}

/** Appends an unvalidated copy of the final, so that history only grows. */
export function reopen(session: Session, line: Line, basis: Precondition, message = ''): Promise<Revision> {
  const { document } = line;
  assertAllowed(document.decides || line.isOwn, t`You may reopen only your own roles' lines.`);

  async function make(): Promise<Revision> {
    if (!line.head.final)
      throw new ApiError('conflict', t`This line is not final, so it cannot be reopened.`);
    assertAllowed(line.canReopen, t`The document has its final, so only the decider may reopen this line.`);
    checkBasis(line, basis);
    const { id, version } = (await loadRevision(session, headOf(line))).row;
    const text = await session.workspace.content('revisions', id);
    const snapshot = { text, message, final: false, version, parent: id, merged: [] };
    const revision = await append(session, line, 'reopened', snapshot);
    if (!revision) throw new ApiError('conflict', t`Somebody else has just reopened this line.`);
    return revision;
  }
  return idempotently(session, 'revisions', make, (row) => revisionFromRow(session, row));
}
