// With `separateDuties`, a person takes one line of a document, by claiming it or saving in it, and may work in no other.
import { t } from '../../../language/phrase.ts';
import type { DocumentRow, RevisionRow, SchemaRow } from '../../store/rows.ts';
import { workBehind, workersOn } from '../documents/authorship.ts';
import type { Line } from '../documents/lines.ts';
import { ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { updateClaims } from './claim-rows.ts';

export const otherLineError = (): ApiError =>
  new ApiError(
    'forbidden',
    t`You have taken another line of this document, and one person may work in only one.`,
  );

/** Whether a line with this head has anybody's work in it. One that was only migrated has none. */
export const hasWork = async (session: Session, head: RevisionRow | undefined): Promise<boolean> =>
  head !== undefined && (await workBehind(session, head)).number > 0;

/** The id of the role whose line the user has taken, if duties are separate and they have taken one. */
export async function takenRole(
  session: Session,
  schema: SchemaRow,
  document: DocumentRow,
): Promise<string | undefined> {
  const user = session.identity?.user.id;
  if (!schema.separateDuties || user === undefined) return undefined;
  const [worked, claimsRow] = await Promise.all([
    workersOn(session, document, user),
    session.row('claims', document.id),
  ]);
  const claimed = claimsRow?.claims.filter((claim) => claim.user === user) ?? [];
  // Work from before the setting can span lines. The editor's line counts then, so that nobody reviews their own work.
  const roles = [...worked, ...claimed].map(({ role }) => role).filter((role) => schema.roles.includes(role));
  return roles.find((role) => role !== schema.decider) ?? roles[0];
}

/** Records that the user takes the line, before their first save there. Of two such saves at once, only one goes on. */
export async function takeLine(session: Session, { document, role }: Line): Promise<void> {
  if (!document.schema.row.separateDuties || document.takenRole === role.id) return;
  const user = session.user.id;
  await updateClaims(session, document, ({ claims }) => {
    const own = claims.find((claim) => claim.user === user && document.schema.row.roles.includes(claim.role));
    if (own && own.role !== role.id) throw otherLineError();
    return own ? undefined : { claims: [...claims, { user, role: role.id, expires: 0 }] };
  });
}
