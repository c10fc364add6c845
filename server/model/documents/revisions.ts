import { t } from '../../../language/phrase.ts';
import type { RevisionRow } from '../../store/rows.ts';
import { idIn } from '../ids.ts';
import {
  assertAllowed,
  type ErrorEntry,
  ifPresent,
  NotFoundError,
  ApiError,
  WithdrawnError,
} from '../errors.ts';
import { violationsOf } from '../schemas/checking.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { setWithdrawn } from '../writes.ts';
import { type Document, documentById, openDocument } from './documents.ts';
import { redactViolations } from './field-rules.ts';
import { type Line, lineIn } from './lines.ts';
import { visibleText } from './run-field-rule-job.ts';

/** Enough of a revision to link to it. */
export interface RevisionRef extends Entity<'revision'> {
  document: Document;
  /** Undefined for `initial`, which belongs to every line. */
  line?: Line;
  number: number;
}

export interface Revision extends RevisionRef {
  row: RevisionRow;
  /** Its validation errors, with their places in the sender's text. Only the save that made it knows these. */
  errors?: readonly ErrorEntry[];
  /** Set on the revision that this request saved. */
  isNew?: true;
  /** The line through which `initial` was reached, if any. */
  viaLine?: Line;
}

/** The name of a revision that is not its line's final. */
export const revisionName = (number: number): string => (number === 0 ? 'initial' : `rev_${number}`);

function refTo(
  document: Document,
  line: Line | undefined,
  { id, number }: { id: string; number: number },
): RevisionRef {
  const keys = { revision: { id, name: String(number) }, ...(line ?? document).keys };
  const name = line?.head.final && line.head.id === id ? 'final' : revisionName(number);
  return { kind: 'revision', id, name, keys, document, line, number };
}

export const initialOf = (document: Document): RevisionRef =>
  refTo(document, undefined, { id: document.row.initial, number: 0 });

export const headOf = (line: Line): RevisionRef =>
  line.head.number === 0 ? initialOf(line.document) : refTo(line.document, line, line.head);

export function finalOf(document: Document): RevisionRef | undefined {
  const line = document.final && document.lines.find(({ isDeciderLine: isDeciders }) => isDeciders);
  return line && headOf(line);
}

/** The revision that holds the document's current content: its final, or else `initial`. */
export const currentRevisionOf = (document: Document): RevisionRef =>
  finalOf(document) ?? initialOf(document);

/** The document's newest visible revision, `initial` included. Ids sort by time. */
export const newestIn = (document: Document): RevisionRef =>
  document.lines
    .filter(({ head }) => head.number > 0)
    .map(headOf)
    .sort((a, b) => (a.id < b.id ? 1 : -1))[0] ?? initialOf(document);

/** Returns undefined when the revision's line is not visible to the user. Withdrawn revisions are returned too. */
export function revisionOf(document: Document, row: RevisionRow): Revision | undefined {
  if (row.id === document.row.initial) return { row, ...initialOf(document) };
  const line = document.lines.find(({ id }) => id === row.line);
  return line && { row, ...refTo(document, line, row) };
}

/** Reads one of the document's revisions, if it is visible to the user. Withdrawn revisions are returned too. */
export async function revisionById(
  session: Session,
  document: Document,
  id: string,
): Promise<Revision | undefined> {
  const row = await session.row('revisions', id);
  return row && revisionOf(document, row);
}

/** Builds a revision from a listed row. Returns undefined unless its document and line are visible to the user. */
export async function revisionFromRow(session: Session, row: RevisionRow): Promise<Revision | undefined> {
  const document = await documentById(session, row.document);
  return document && revisionOf(document, row);
}

export async function loadRevision(session: Session, ref: RevisionRef): Promise<Revision> {
  const revision = await revisionById(session, ref.document, ref.id);
  if (!revision) throw new NotFoundError('revision');
  return revision;
}

/** The nearest later revision in the line that is not withdrawn. */
export async function nextRevisionIn(
  session: Session,
  line: Line,
  number: number,
): Promise<RevisionRef | undefined> {
  if (number >= line.head.number) return undefined;
  if (number + 1 === line.head.number) return headOf(line);
  const where = { line: line.id, withdrawn: false };
  const [row] = await session.store.revisions.find({ where, order: ['number'], after: [number], limit: 1 });
  return row && revisionOf(line.document, row);
}

/** The number that a key such as `rev_2` or `2` stands for. */
export function parseRevisionNumber(key: string): number | undefined {
  const digits = /^(?:rev_)?([1-9]\d{0,14})$/.exec(key)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

async function rowInLine(session: Session, line: Line, key: string): Promise<RevisionRow | undefined> {
  if (key === 'final') return line.head.final ? session.row('revisions', line.head.id) : undefined;
  const number = parseRevisionNumber(key);
  if (number === undefined) return undefined;
  const [row] = await session.store.revisions.find({ where: { line: line.id, number }, limit: 1 });
  return row;
}

/**
 * Finds a revision by id, `initial` or `final`, and within a line also by `rev_2` or `2`. Throws if it is not
 * visible.
 */
export async function revisionIn(session: Session, parent: Document | Line, key: string): Promise<Revision> {
  const [document, line] = parent.kind === 'line' ? [parent.document, parent] : [parent, undefined];
  const id =
    key === 'initial' || key === '0'
      ? document.row.initial
      : key === 'final' && !line
        ? document.final?.id
        : idIn(key);
  const row =
    id === undefined ? line && (await rowInLine(session, line, key)) : await session.row('revisions', id);
  const withdrawnLine = document.withdrawnLines.find((withdrawn) => withdrawn.id === row?.line);
  if (withdrawnLine && !line) await lineIn(session, document, { role: withdrawnLine.id });

  const revision = row && revisionOf(document, row);
  if (!revision || (line && revision.line && revision.line.id !== line.id))
    throw new NotFoundError('revision');
  if (!row.withdrawn) return revision.line ? revision : { ...revision, viaLine: line };
  const restore = () => setWithdrawn(session, 'revisions', row.id, false);
  throw new WithdrawnError(revision, revision.line?.isOwn ? restore : undefined);
}

export async function openRevision(session: Session, params: Params): Promise<Revision> {
  const { revision: key = 'initial' } = params;
  if (params.document !== undefined) {
    const document = await openDocument(session, params);
    return revisionIn(
      session,
      params.role === undefined ? document : await lineIn(session, document, params),
      key,
    );
  }
  const row = await session.row('revisions', idIn(key) ?? '');
  if (!row) throw new NotFoundError('revision');
  session.workspace.prefetcher.forRevision(session, row);
  return revisionIn(session, await openDocument(session, { document: row.document }), row.id);
}

/** A revision that a form field names: by id, by its URI, or by its name in the line. */
export async function revisionNamed(
  session: Session,
  parent: Document | Line,
  reference: string,
): Promise<Revision | undefined> {
  const document = parent.kind === 'line' ? parent.document : parent;
  const id = idIn(reference);
  if (id !== undefined) return revisionById(session, document, id);
  for (const { kind, keys } of session.resolveUri(reference)) {
    const revision = kind === 'revision' ? await ifPresent(openRevision(session, keys)) : undefined;
    if (revision?.document.id === document.id) return revision;
  }
  return ifPresent(revisionIn(session, parent, reference));
}

/** The content as this user may see it. */
export function contentOf(
  session: Session,
  { id, document: { hidden } }: { id: string; document: Pick<Document, 'hidden'> },
): Promise<string> {
  const content = session.workspace.content('revisions', id);
  return hidden.length === 0 ? content : content.then((text) => visibleText(text, hidden));
}

/** What is wrong with the content, by the schema version that it was saved under. */
export async function errorsOf(
  session: Session,
  { row, document, errors }: Revision,
): Promise<readonly ErrorEntry[]> {
  if (errors || !row.invalid) return errors ?? [];
  const text = await session.workspace.content('revisions', row.id);
  return redactViolations(await violationsOf(session, row.version, text), document.hidden);
}

export const canWithdraw = ({ id, line }: RevisionRef): boolean =>
  line?.isOwn === true && line.head.id !== id;

export async function withdrawRevision(session: Session, revision: Revision): Promise<void> {
  const { line, document } = revision;
  assertAllowed(
    line?.isOwn ?? document.schema.managed,
    t`You may withdraw revisions only in your own roles' lines.`,
  );
  if (!canWithdraw(revision)) {
    throw new ApiError('conflict', t`A line's newest revision and “initial” cannot be withdrawn.`);
  }
  await setWithdrawn(session, 'revisions', revision.id, true);
}
