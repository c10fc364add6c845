import { equal } from '../../../json/equal.ts';
import { parse } from '../../../json/parse.ts';
import { t } from '../../../language/phrase.ts';
import { demandOwn, type Line, openLine } from '../../model/documents/lines.ts';
import { contentOf, type Revision, revisionIn } from '../../model/documents/revisions.ts';
import { Refusal } from '../../model/refusal.ts';
import { demandWriting } from '../../model/writes.ts';
import type { Call } from '../kit/call.ts';
import { demandSameKeys } from '../kit/contradictions.ts';
import { Obstacle, ok, type Reply } from '../kit/replies.ts';
import { to } from '../kit/target.ts';
import { saveForm } from './save-forms.ts';
import { draftFrom, saveFromForm } from './saves.ts';

/** Answers a PUT on a revision that exists: harmless if it says the same, and refused if not. */
export async function putAgain(revision: Revision, call: Call): Promise<Reply> {
  const { document, row } = revision;
  const line = revision.line ?? revision.through ?? document.lines.find(({ isOwn }) => isOwn);
  demandOwn(line);
  demandWriting(call.session);
  const input = await call.body.input();
  demandSameKeys(input, revision.keys);
  const { source, final } = draftFrom(input);
  const isSame = equal(source.value, parse(await contentOf(call.session, revision))) && (!final || row.final);
  if (isSame) return ok(revision);

  const refusal = new Refusal(
    'conflict',
    t`“${revision.name}” exists, and never changes. Save a new revision instead.`,
  );
  throw new Obstacle(refusal, {
    links: { 'rec:line': line && to(line), 'edit-form': line && to(line) },
    forms: { default: line?.canSave && saveForm(line, { parent: revision.id }) },
  });
}

/** A PUT whose URI names a line and a number, which is its precondition. */
export async function putNumbered(line: Line, number: number, call: Call): Promise<Reply> {
  try {
    return await saveFromForm(line, call, number);
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    // The number may have been taken by an earlier copy of this very request.
    const session = call.session.fresh();
    const now = await openLine(session, { document: line.document.id, role: line.id });
    if (number > now.head.number) throw error;
    return putAgain(await revisionIn(session, now, String(number)), { ...call, session }).catch(
      (other: unknown) => {
        throw other instanceof Obstacle
          ? new Obstacle(other.refusal, {
              ...other.waysOn,
              links: { ...other.waysOn.links, ...error.waysOn.links },
            })
          : other;
      },
    );
  }
}
