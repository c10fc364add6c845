import { type Line, openLine } from '../../model/documents/lines.ts';
import { headOf, type Revision, revisionNamed } from '../../model/documents/revisions.ts';
import { type Precondition, type Draft, save } from '../../model/documents/saving.ts';
import { ApiError } from '../../model/errors.ts';
import type { Session } from '../../model/session.ts';
import type { RequestContext } from '../../framework/context.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import type { Input } from '../../framework/input.ts';
import { created, notesOn, RecoverableError, type Reply } from '../../framework/replies.ts';
import { to } from '../../framework/target.ts';
import { type Entries, entriesIn, mergeForm, type MergeQuery, toMerge } from '../review/merge-forms.ts';
import { reopenForm } from './save-forms.ts';

export const draftFrom = (input: Input): Draft => ({
  source: input.requiredSource(),
  message: input.text('message'),
  final: input.flag('final'),
  parent: input.text('parent'),
  merged: input.list('merged'),
});

const aboutTheHead = new Set(['stale', 'precondition-failed', 'line-final', 'head-required']);

/** What a save that comes too late takes along to its merge. */
export interface Rescue {
  /** Without `parent` or `from`, the work builds on the head that the save named. */
  query?: MergeQuery;
  entries?: Entries;
}

async function mergeQueryFor(
  session: Session,
  line: Line,
  basis: Precondition,
  query: MergeQuery = {},
): Promise<MergeQuery> {
  if (query.from) return query;
  const opened = query.parent ?? basis.head ?? basis.ifMatch?.[0] ?? String((basis.number ?? 1) - 1);
  const parent = await revisionNamed(session, line, opened);
  return { ...query, parent: parent?.id ?? line.document.row.initial };
}

/** Saves. A refusal that is about the line's head comes with links to the line as it is now, and to a merge. */
export async function saveIn(
  line: Line,
  context: RequestContext,
  basis: Precondition,
  drafting: () => Draft | Promise<Draft>,
  rescue: () => Rescue = () => ({}),
): Promise<Revision> {
  const stated: Precondition = { ifMatch: context.ifMatch, ...basis };
  try {
    return await save(context.session, line, stated, drafting);
  } catch (error) {
    if (!(error instanceof ApiError && aboutTheHead.has(error.code))) throw error;
    const session = context.session.fresh();
    const now = await openLine(session, { document: line.document.id, role: line.id });
    const isStale = error.code === 'stale' || error.code === 'precondition-failed';
    const { query, entries } = isStale ? rescue() : {};
    const merge = isStale && (await mergeQueryFor(session, now, stated, query));
    throw new RecoverableError(error, {
      links: {
        'rec:line': to(now),
        'latest-version': to(headOf(now)),
        'rec:merge': merge && toMerge(now, merge),
      },
      forms: {
        merge: merge && entries && now.canSave && mergeForm(now, merge, entries),
        reopen: now.canReopen && reopenForm(now),
      },
    });
  }
}

/** A save with the form's fields. `number` is given when the URI says which revision it is to be. */
export async function saveFromForm(line: Line, context: RequestContext, number?: number): Promise<Reply> {
  const input = await context.body.input();
  assertKeysMatchUri(input, line.keys);
  let draft: Draft | undefined;
  const revision = await saveIn(
    line,
    context,
    { head: input.text('head'), number },
    () => (draft = draftFrom(input)),
    () => ({
      query: { parent: input.text('parent'), merged: input.list('merged') },
      entries: entriesIn(input),
    }),
  );
  return created(revision, notesOn(draft?.source, context));
}
