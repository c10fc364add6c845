import type { RequestContext } from '../../framework/context.ts';
import type { State } from '../../framework/representation.ts';
import { errorsOf, type Revision, type RevisionRef } from '../../model/documents/revisions.ts';
import { userById } from '../../model/people/users.ts';
import { unmergedBy } from '../../model/review/unmerged.ts';
import { a, type Shape } from '../../shapes/shape.ts';
import { errorsState } from '../schemas/reports.ts';

export const unmergedShape: Shape = {
  'unmerged?': a.listOf(a.object({ role: a.text, revision: a.uuid, name: a.text, 'author?': a.text })),
};

/** A revision's `valid` and `errors`. They are left out where the schema lets nothing invalid be saved. */
export async function validityState(revision: Revision, context: RequestContext): Promise<State> {
  const { row, document } = revision;
  if (!row.invalid && document.schema.row.validation === 'always') return {};
  return { valid: !row.invalid, errors: errorsState(await errorsOf(context.session, revision), context) };
}

/** The editors' work that a revision of the decider's line has not merged. */
export async function unmergedState(revision: RevisionRef, { session }: RequestContext): Promise<State> {
  const entries = (await unmergedBy(session, revision)).map(async ({ id, name, line, row }) => ({
    role: line?.name,
    revision: id,
    name,
    author: (await userById(session, row.author))?.name,
  }));
  return { unmerged: await Promise.all(entries) };
}

/** What a user should know of a revision before relying on it: its errors, and for the final what it leaves out. */
export async function verdictState(revision: Revision, context: RequestContext): Promise<State> {
  const isFinal = revision.id === revision.document.final?.id;
  return {
    ...(await validityState(revision, context)),
    ...(isFinal && (await unmergedState(revision, context))),
  };
}
