import { equal } from '../../../json/equal.ts';
import { parse } from '../../../json/parse.ts';
import type { Source } from '../../../json/source.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { DocumentRow } from '../../store/rows.ts';
import { anyDepth } from '../../validation/registry.ts';
import { type Document, documentOf } from '../documents/documents.ts';
import { checkDraft, type Draft } from '../documents/drafts.ts';
import { withoutHidden } from '../documents/field-rules.ts';
import { assertOwnLine, type Line } from '../documents/lines.ts';
import { revisionById } from '../documents/revisions.ts';
import { save } from '../documents/saving.ts';
import { ApiError } from '../errors.ts';
import { isId } from '../ids.ts';
import type { Role } from '../people/roles.ts';
import { assertValid } from '../schemas/checking.ts';
import type { Session } from '../session.ts';
import type { Outcome } from './import-report.ts';
import type { ImportRecord } from './records.ts';

export interface UpdateOptions {
  role: Role;
  dryRun: boolean;
  final: boolean;
  message?: string;
}

/** Bypasses the content cache, because an import would evict the entries that are in use. */
async function visibleContent(
  { store }: Session,
  { hidden }: Document,
  id: string,
): Promise<Json | undefined> {
  const text = await store.revisions.content(id);
  return text === undefined ? undefined : parse(withoutHidden(text, hidden), anyDepth);
}

/** Throws if the line has work that the exported revision lacks. A reopening only copies, and so is no change. */
async function assertUnchangedSince(session: Session, line: Line, id: string, current: Json | undefined) {
  const { document, head } = line;
  if (id === head.id) return;
  const exported = isId(id) ? await revisionById(session, document, id) : undefined;
  if (!exported) {
    throw new ApiError(
      'stale',
      t`This record's “revision” is not one of this document's. Export it again, or remove the “revision” to save it regardless.`,
    );
  }
  // An export of another line, such as the finals, is no older than its revision. Ids sort by time.
  const isHeadOlder = head.number === 0 || (exported.row.line !== line.id && head.id < id);
  if (isHeadOlder || equal(await visibleContent(session, document, id), current)) return;
  throw new ApiError(
    'stale',
    t`The line “${line.name}” has changed since this record was exported. Export it again, and repeat your change.`,
  );
}

/** Saves the draft, or in a dry run throws what saving would. Returns whether the content is invalid. */
async function saveOrCheck(session: Session, line: Line, draft: Draft, dryRun: boolean): Promise<boolean> {
  if (!dryRun) return (await save(session, line, { head: line.head.id }, () => draft)).row.invalid === true;
  assertOwnLine(line);
  if (line.head.final)
    throw new ApiError(
      'line-final',
      t`This line is final. It must be reopened before anyone can save in it.`,
    );
  const { errors } = await checkDraft(session, line, draft);
  if (draft.final || line.document.schema.row.validation === 'always') assertValid(errors);
  return errors.length > 0;
}

/** Saves a record in the role's line of its document, unless the line holds it already or it `isRepeat`. */
export async function updateLine(
  session: Session,
  row: DocumentRow,
  record: ImportRecord,
  { role, dryRun, final, message }: UpdateOptions,
  isRepeat: (source: Source) => boolean,
): Promise<{ outcome: Outcome; source: Source }> {
  const document = await documentOf(session, row);
  const line = document.lines.find((each) => each.role.id === role.id);
  if (!line) throw new ApiError('forbidden', t`This document has no line “${role.name}” that you may see.`);
  const current = await visibleContent(session, document, line.head.id);
  const source = record.contentOver(current);
  if (isRepeat(source)) return { source, outcome: { action: 'unchanged' } };
  if (equal(source.value, current))
    return { source, outcome: { action: 'unchanged', isLeftOpen: final && !line.head.final } };

  if (record.revision !== undefined) await assertUnchangedSince(session, line, record.revision, current);
  const isInvalid = await saveOrCheck(session, line, { source, final, message }, dryRun);
  return { source, outcome: { action: 'updated', isInvalid } };
}
