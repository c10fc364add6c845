import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { timeOf } from '../../framework/fields.ts';
import { noContent, ok } from '../../framework/replies.ts';
import type { Field } from '../../framework/representation.ts';
import type { Handler, Parts } from '../../framework/resource.ts';
import { action, to, type Translatable } from '../../framework/target.ts';
import { assertOwnLine, type Line } from '../../model/documents/lines.ts';
import { userById, userOf } from '../../model/people/users.ts';
import { withColumns } from '../../model/query/contents.ts';
import { claimLine, holderOf, releaseClaim } from '../../model/work/claims.ts';
import { asWorkItem, conflictCountOf, sendingBackOf } from '../../model/work/work.ts';
import { a, type Shape } from '../../shapes/shape.ts';
import { columnsShape, columnsState } from '../documents/list-items.ts';

/** What a line has beside its own state when it comes from the queue. */
export const workItemShape: Shape = {
  'sentBack?': a.flag,
  'sentBackBy?': a.text,
  'reason?': a.text,
  'conflicts?': a.count,
  ...columnsShape,
  'claim?': a.object({ user: a.text, own: a.flag, expires: a.time }),
};

export const lifetimeField: Field<Translatable> = {
  name: 'lifetime',
  prompt: t`Seconds until the claim lapses`,
  type: 'number',
};

export const workLink = ({ session }: RequestContext) => to('work', userOf(session, session.user));

export async function sentBackState(line: Line, { session }: RequestContext): Promise<Parts['state']> {
  const reopening = await sendingBackOf(session, line);
  if (!reopening) return { sentBack: false };
  const author = await userById(session, reopening.author);
  return {
    sentBack: true,
    sentBackBy: author?.name,
    reason: reopening.withdrawn ? undefined : reopening.message,
  };
}

/** A claim lapses with no write, so only replies that are never cached may show one. */
export async function workItemState(line: Line, context: RequestContext): Promise<Parts['state']> {
  const { session } = context;
  const claim = holderOf(await session.row('claims', line.document.id), line.role.id);
  const holder = claim && (await userById(session, claim.user));
  const [shown] = await withColumns(session, [line], ({ head, document: { hidden, schema } }) => ({
    revision: head.id,
    hidden,
    columns: schema.row.columns,
  }));
  return {
    ...columnsState(shown?.columns),
    ...(await sentBackState(line, context)),
    conflicts: await conflictCountOf(session, line),
    claim: claim && holder && { user: holder.name, own: holder.isSelf, expires: timeOf(claim.expires) },
  };
}

export async function claimForms(line: Line, { session }: RequestContext): Promise<Parts['forms']> {
  if (!line.canSave) return {};
  const row = await session.row('claims', line.document.id);
  const hasClaimed = row?.claims.some(
    ({ user, role, expires }) => user === session.user.id && role === line.role.id && expires > 0,
  );
  if (!hasClaimed) return {};
  return {
    renew: { title: t`Keep holding this line`, target: action('renew', line), fields: [lifetimeField] },
    release: { title: t`Hand this line back`, target: action('release', line) },
    skip: { title: t`Skip this line`, target: action('skip', line) },
  };
}

const release =
  (options: { skip: boolean }): Handler<Line> =>
  async (line, { session }) => {
    assertOwnLine(line);
    await releaseClaim(session, line, options);
    return noContent;
  };

export const claimActions: Record<string, Handler<Line>> = {
  async renew(line, { session, body }) {
    assertOwnLine(line);
    return ok(asWorkItem(await claimLine(session, line, (await body.input()).integer('lifetime'))));
  },
  release: release({ skip: false }),
  skip: release({ skip: true }),
};
