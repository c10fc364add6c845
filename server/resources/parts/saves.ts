import { type Line, openLine } from '../../model/documents/lines.ts';
import { headOf, type Revision, revisionNamed } from '../../model/documents/revisions.ts';
import { type Basis, type Draft, save } from '../../model/documents/saving.ts';
import { Refusal } from '../../model/refusal.ts';
import type { Session } from '../../model/session.ts';
import type { Call } from '../kit/call.ts';
import { demandSameKeys } from '../kit/contradictions.ts';
import type { Input } from '../kit/input.ts';
import { created, notesOn, Obstacle, type Reply } from '../kit/replies.ts';
import { to } from '../kit/target.ts';
import { type Entries, entriesIn, mergeForm, type MergeQuery, toMerge } from './merge-forms.ts';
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
  basis: Basis,
  query: MergeQuery = {},
): Promise<MergeQuery> {
  if (query.from) return query;
  const opened = query.parent ?? basis.head ?? basis.tagged?.[0] ?? String((basis.number ?? 1) - 1);
  const parent = await revisionNamed(session, line, opened);
  return { ...query, parent: parent?.id ?? line.document.row.initial };
}

/** Saves. A refusal that is about the line's head comes with links to the line as it is now, and to a merge. */
export async function saveIn(
  line: Line,
  call: Call,
  basis: Basis,
  drafting: () => Draft | Promise<Draft>,
  rescue: () => Rescue = () => ({}),
): Promise<Revision> {
  const stated = { tagged: call.tags, ...basis };
  try {
    return await save(call.session, line, stated, drafting);
  } catch (error) {
    if (!(error instanceof Refusal && aboutTheHead.has(error.reason))) throw error;
    const session = call.session.fresh();
    const now = await openLine(session, { document: line.document.id, role: line.id });
    const isStale = error.reason === 'stale' || error.reason === 'precondition-failed';
    const { query, entries } = isStale ? rescue() : {};
    const merge = isStale && (await mergeQueryFor(session, now, stated, query));
    throw new Obstacle(error, {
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
export async function saveFromForm(line: Line, call: Call, number?: number): Promise<Reply> {
  const input = await call.body.input();
  demandSameKeys(input, line.keys);
  let draft: Draft | undefined;
  const revision = await saveIn(
    line,
    call,
    { head: input.text('head'), number },
    () => (draft = draftFrom(input)),
    () => ({
      query: { parent: input.text('parent'), merged: input.list('merged') },
      entries: entriesIn(input),
    }),
  );
  return created(revision, notesOn(draft?.source, call));
}
