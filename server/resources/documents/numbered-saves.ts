import { t } from '../../../language/phrase.ts';
import { isSameContent } from '../../model/documents/contents.ts';
import { assertOwnLine, type Line, openLine } from '../../model/documents/lines.ts';
import { contentOf, type Revision, revisionIn } from '../../model/documents/revisions.ts';
import { ApiError } from '../../model/errors.ts';
import { assertCanWrite } from '../../model/writes.ts';
import type { RequestContext } from '../../framework/context.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { RecoverableError, ok, type Reply } from '../../framework/replies.ts';
import { to } from '../../framework/target.ts';
import { saveForm } from './save-forms.ts';
import { draftFrom, saveFromForm } from './saves.ts';

/** Answers a PUT on a revision that exists: with the same content it is a harmless repeat, and with other content a conflict. */
export async function putAgain(revision: Revision, context: RequestContext): Promise<Reply> {
  const { document, row } = revision;
  const line = revision.line ?? revision.viaLine ?? document.lines.find(({ isOwn }) => isOwn);
  assertOwnLine(line);
  assertCanWrite(context.session);
  const input = await context.body.input();
  assertKeysMatchUri(input, revision.keys);
  const { source, final } = draftFrom(input);
  const isSame =
    (!final || row.final) && (await isSameContent(source.text, await contentOf(context.session, revision)));
  if (isSame) return ok(revision);

  const conflict = new ApiError(
    'conflict',
    t`“${revision.name}” exists, and never changes. Save a new revision instead.`,
  );
  throw new RecoverableError(conflict, {
    links: { 'rec:line': line && to(line), 'edit-form': line && to(line) },
    forms: { default: line?.canSave && saveForm(line, { parent: revision.id }) },
  });
}

/** A PUT whose URI names a line and a number, which is its precondition. */
export async function putNumbered(line: Line, number: number, context: RequestContext): Promise<Reply> {
  try {
    return await saveFromForm(line, context, number);
  } catch (error) {
    if (!(error instanceof RecoverableError)) throw error;
    // The number may have been taken by an earlier copy of this very request.
    const session = context.session.fresh();
    const now = await openLine(session, { document: line.document.id, role: line.id });
    if (number > now.head.number) throw error;
    return putAgain(await revisionIn(session, now, String(number)), context.with({ session })).catch(
      (other: unknown) => {
        throw other instanceof RecoverableError
          ? new RecoverableError(other.error, {
              ...other.recovery,
              links: { ...other.recovery.links, ...error.recovery.links },
            })
          : other;
      },
    );
  }
}
