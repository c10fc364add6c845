import { t } from '../../../language/phrase.ts';
import type { Line } from '../../model/documents/lines.ts';
import { headOf, type Revision } from '../../model/documents/revisions.ts';
import { type Basis, type Draft, save } from '../../model/documents/saving.ts';
import { lineIn } from '../../model/documents/lines.ts';
import { openDocument } from '../../model/documents/documents.ts';
import { Refusal } from '../../model/refusal.ts';
import type { Call } from './call.ts';
import { demandSameKeys } from './contradictions.ts';
import { jsonFields } from './fields.ts';
import type { Input } from './input.ts';
import { created, notesOn, Obstacle, type Reply } from './replies.ts';
import type { Field } from './representation.ts';
import type { FormSpec } from './resource.ts';
import { action, to, type Words } from './target.ts';

export const headField = ({ head }: Line): Field<Words> => ({
  name: 'head',
  prompt: t`The newest revision, which this builds on`,
  type: 'hidden',
  value: head.id,
});

export const messageField: Field<Words> = { name: 'message', prompt: t`Message` };
export const finalField: Field<Words> = { name: 'final', prompt: t`Mark as final`, type: 'checkbox' };

export const saveForm = (line: Line, opened: { text?: string; parent?: string } = {}): FormSpec => ({
  title: t`Save as ${`rev_${line.head.number + 1}`} of ${line.name}`,
  target: to('revisions', line),
  fields: [
    ...jsonFields(opened.text),
    messageField,
    finalField,
    { name: 'parent', prompt: t`The revision that was opened`, type: 'hidden', value: opened.parent },
    { name: 'merged', prompt: t`Revisions that this merges`, type: 'hidden' },
    headField(line),
  ],
});

export const reopenForm = (line: Line): FormSpec => ({
  title: line.isOwn ? t`Reopen` : t`Send back`,
  target: action('reopen', line),
  fields: [messageField, headField(line)],
});

export const draftFrom = (input: Input): Draft => ({
  source: input.requiredSource(),
  message: input.text('message'),
  final: input.flag('final'),
  parent: input.text('parent'),
  merged: input.list('merged'),
});

const aboutTheHead = new Set(['stale', 'precondition-failed', 'line-final', 'head-required']);

/** Saves. A refusal that is about the line's head comes with links to the line as it is now. */
export async function saveIn(
  line: Line,
  call: Call,
  basis: Basis,
  drafting: () => Draft | Promise<Draft>,
): Promise<Revision> {
  try {
    return await save(call.session, line, { tagged: call.tags, ...basis }, drafting);
  } catch (error) {
    if (!(error instanceof Refusal && aboutTheHead.has(error.reason))) throw error;
    const session = call.session.fresh();
    const now = await lineIn(session, await openDocument(session, { document: line.document.id }), {
      role: line.id,
    });
    throw new Obstacle(error, {
      links: { 'rec:line': to(now), 'latest-version': to(headOf(now)) },
      forms: { reopen: now.canReopen && reopenForm(now) },
    });
  }
}

/** A save with the form's fields. `number` is given when the URI says which revision it is to be. */
export async function saveFromForm(line: Line, call: Call, number?: number): Promise<Reply> {
  const input = await call.body.input();
  demandSameKeys(input, line.keys);
  let draft: Draft | undefined;
  const revision = await saveIn(
    line,
    call,
    { head: input.text('head'), number },
    () => (draft = draftFrom(input)),
  );
  return created(revision, notesOn(draft?.source, call));
}
