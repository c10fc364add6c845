import type { Draft } from '../../model/documents/drafts.ts';
import { type Line, openLine } from '../../model/documents/lines.ts';
import { headOf, type Revision, revisionNamed } from '../../model/documents/revisions.ts';
import { type Precondition, save } from '../../model/documents/saving.ts';
import { ApiError } from '../../model/errors.ts';
import type { Session } from '../../model/session.ts';
import type { RequestContext } from '../../framework/context.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import type { Input } from '../../framework/input.ts';
import { created, notesOn, RecoverableError, type Reply } from '../../framework/replies.ts';
import { to } from '../../framework/target.ts';
import { type FormValues, formValuesIn, mergeForm, type MergeQuery, toMerge } from '../review/merge-forms.ts';
import { reopenForm } from './save-forms.ts';

export const draftFrom = (input: Input): Draft => ({
  source: input.requiredSource(),
  message: input.text('message'),
  final: input.flag('final'),
  parent: input.text('parent'),
  merged: input.list('merged'),
});

/**
 * The errors that depend on a line's newest revision. A client recovers from them by reloading, merging or
 * reopening.
 */
const headErrorCodes = new Set(['stale', 'precondition-failed', 'line-final', 'head-required']);

/** The work of a stale save, which is carried into the merge that the error offers. */
export interface UnsavedWork {
  /** Selects the merge. Without `parent` or `from`, the parent is the revision named in the save's precondition. */
  query?: MergeQuery;
  values?: FormValues;
}

async function mergeQueryFor(
  session: Session,
  line: Line,
  precondition: Precondition,
  query: MergeQuery = {},
): Promise<MergeQuery> {
  if (query.from) return query;
  const parentReference =
    query.parent ?? precondition.head ?? precondition.ifMatch?.[0] ?? String((precondition.number ?? 1) - 1);
  const parent = await revisionNamed(session, line, parentReference);
  return { ...query, parent: parent?.id ?? line.document.row.initial };
}

/**
 * Saves a revision under optimistic locking. If the precondition fails or the line is final, the error links to the
 * line's current state, and offers a merge or a reopening where one applies.
 */
export async function saveToLine(
  line: Line,
  context: RequestContext,
  precondition: Precondition,
  buildDraft: () => Draft | Promise<Draft>,
  unsavedWork: () => UnsavedWork | Promise<UnsavedWork> = () => ({}),
): Promise<Revision> {
  const fullPrecondition: Precondition = { ifMatch: context.ifMatch, ...precondition };
  try {
    return await save(context.session, line, fullPrecondition, buildDraft);
  } catch (error) {
    if (!(error instanceof ApiError && headErrorCodes.has(error.code))) throw error;
    const session = context.session.fresh();
    const currentLine = await openLine(session, { document: line.document.id, role: line.id });
    const isStale = error.code === 'stale' || error.code === 'precondition-failed';
    const { query, values } = isStale ? await unsavedWork() : {};
    const merge = isStale && (await mergeQueryFor(session, currentLine, fullPrecondition, query));
    throw new RecoverableError(error, {
      links: {
        'rec:line': to(currentLine),
        'latest-version': to(headOf(currentLine)),
        'rec:merge': merge && toMerge(currentLine, merge),
      },
      forms: {
        merge: merge && values && currentLine.canSave && mergeForm(currentLine, merge, values),
        reopen: currentLine.canReopen && reopenForm(currentLine),
      },
    });
  }
}

/** Saves from the save form's fields. `number` is given when the URI names the new revision's number. */
export async function saveFromForm(line: Line, context: RequestContext, number?: number): Promise<Reply> {
  const input = await context.body.input();
  assertKeysMatchUri(input, line.keys);
  let draft: Draft | undefined;
  const revision = await saveToLine(
    line,
    context,
    { head: input.text('head'), number },
    () => (draft = draftFrom(input)),
    async () => ({
      query: { parent: input.text('parent'), merged: input.list('merged') },
      values: await formValuesIn(input),
    }),
  );
  return created(revision, notesOn(draft?.source, context));
}
