// A claim is a lease on a line. It keeps the queue from handing the line to anyone else, and keeps nobody from saving.
import { t } from '../../../language/phrase.ts';
import type { Claim, ClaimsRow, TaskRow } from '../../store/rows.ts';
import { type Document, documentById } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import { ApiError, invalidField, NotFoundError } from '../errors.ts';
import { lineId } from '../ids.ts';
import { Session } from '../session.ts';
import { assertCanWrite } from '../writes.ts';
import { updateClaims } from './claim-rows.ts';
import { hasWork } from './duties.ts';
import { isWaiting } from './progress.ts';
import { isBarred, scanTasks, type WorkFilters } from './tasks.ts';

/** A skipped line comes back to its skipper after this long, so that it cannot stay in the queue unseen. */
const skipLifetime = 24 * 60 * 60_000;

const isLive = ({ expires }: Claim) => expires > Date.now();

/** The claim that holds the role's line now, if any does. */
export const holderOf = (row: ClaimsRow | undefined, role: string): Claim | undefined =>
  row?.claims.find((claim) => claim.role === role && isLive(claim));

const hasSkipped = (row: ClaimsRow | undefined, user: string, role: string) =>
  row?.skips.some((skip) => skip.user === user && skip.role === role && isLive(skip)) === true;

/** The ids of the roles in whose lines a former holder may have read somebody's work. */
async function rolesThatBind(session: Session, { id, schema }: Document): Promise<string[]> {
  if (!schema.row.separateDuties) return [];
  const heads = await Promise.all(schema.row.roles.map((role) => session.store.head(lineId(id, role))));
  const areBegun = await Promise.all(heads.map((head) => hasWork(session, head)));
  return schema.row.roles.filter((_, index) => areBegun[index]);
}

/** Ends the matching claims. One that binds its holder stays as a lapsed claim, so that they can take no other line. */
const withEnded = (
  claims: readonly Claim[],
  binding: readonly string[],
  matches: (claim: Claim) => boolean,
) =>
  claims.flatMap((claim) =>
    !matches(claim) ? claim : binding.includes(claim.role) ? { ...claim, expires: 0 } : [],
  );

/** Claims or renews the role's line. False means that somebody else holds it, or that the user has taken another. */
async function tryClaim(
  session: Session,
  document: Document,
  role: string,
  lifetime: number,
): Promise<boolean> {
  const user = session.user.id;
  const { separateDuties, roles } = document.schema.row;
  const binding = await rolesThatBind(session, document);
  return updateClaims(session, document, (row) => {
    const isTakenElsewhere = (claim: Claim) =>
      claim.user === user && claim.role !== role && roles.includes(claim.role);
    if ((holderOf(row, role)?.user ?? user) !== user) return undefined;
    if (separateDuties && row.claims.some(isTakenElsewhere)) return undefined;
    const others = row.claims.filter((claim) => claim.user !== user || claim.role !== role);
    const claim = { user, role, expires: Date.now() + lifetime * 1000 };
    return {
      claims: [...withEnded(others, binding, (other) => other.role === role), claim],
      skips: row.skips.filter((skip) => isLive(skip) && (skip.user !== user || skip.role !== role)),
    };
  });
}

function checkedLifetime({ settings: { claimLifetime } }: Session, lifetime = claimLifetime): number {
  if (lifetime >= 1 && lifetime <= claimLifetime) return lifetime;
  throw invalidField('lifetime', t`A claim can last between 1 and ${claimLifetime} seconds.`);
}

async function reopened(session: Session, document: string, id: string): Promise<Line | undefined> {
  return (await documentById(session.fresh(), document))?.lines.find((line) => line.id === id);
}

async function claimTask(session: Session, task: TaskRow, lifetime: number): Promise<Line | undefined> {
  // Blind work hides a line that somebody else began until it is claimed, so the server's own view says if it waits.
  const inFull = await reopened(await Session.ofServer(session.workspace), task.document, task.id);
  const document = await documentById(session, task.document);
  if (!inFull || !isWaiting(inFull) || !document || (document.takenRole ?? task.role) !== task.role)
    return undefined;
  if (!(await tryClaim(session, document, task.role, lifetime))) return undefined;
  const line = await reopened(session, task.document, task.id);
  // The last holder may have finished in the moment before the claim.
  return line?.canSave && !line.document.final ? line : undefined;
}

/**
 * Claims the oldest waiting line that nobody else holds. A line that the user holds already comes first, and is
 * renewed. `except` lists ids of lines to pass over, so that a client can hold the next line ready.
 */
export async function claimNext(
  origin: Session,
  filters: WorkFilters,
  { lifetime, except = [] }: { lifetime?: number; except?: readonly string[] },
): Promise<Line | undefined> {
  assertCanWrite(origin);
  const seconds = checkedLifetime(origin, lifetime);
  const user = origin.user.id;
  for await (const tasks of scanTasks(origin, origin.rights.grants, filters)) {
    const session = origin.fresh();
    const open = tasks.filter((task) => !isBarred(task, user) && !except.includes(task.id));
    const rows = await Promise.all(open.map(({ document }) => session.row('claims', document)));
    const holders = open.map(({ role }, index) => holderOf(rows[index], role)?.user);
    const held = open.filter((_, index) => holders[index] === user);
    const free = open.filter(({ role }, index) => !holders[index] && !hasSkipped(rows[index], user, role));
    for (const task of [...held, ...free]) {
      // Under contention most of these have just gone to others, which one read shows.
      const holder = holderOf(await session.store.claims.get(task.document), task.role)?.user ?? user;
      const line = holder === user ? await claimTask(session, task, seconds) : undefined;
      if (line) return line;
    }
  }
  return undefined;
}

/** Claims this very line, or renews the user's claim on it. */
export async function claimLine(session: Session, line: Line, lifetime?: number): Promise<Line> {
  if (!line.canSave) throw new ApiError('conflict', t`You can claim only a line that you can save in.`);
  if (!(await tryClaim(session, line.document, line.role.id, checkedLifetime(session, lifetime))))
    throw new ApiError('conflict', t`Somebody else holds this line. You can still save in it.`);
  const claimed = await reopened(session, line.document.id, line.id);
  if (!claimed) throw new NotFoundError();
  return claimed;
}

/** Hands the line back to the queue. With `skip`, the queue does not offer it to this user again for a day. */
export async function releaseClaim(
  session: Session,
  { document, role }: Line,
  { skip = false } = {},
): Promise<void> {
  const user = session.user.id;
  const isOwn = (claim: Claim) => claim.user === user && claim.role === role.id;
  const binding = await rolesThatBind(session, document);
  const { separateDuties, roles, decider } = document.schema.row;
  // In a pool the editors' lines are one task, so the document's other line must not be offered next.
  const alike = separateDuties && role.id !== decider ? roles.filter((id) => id !== decider) : [role.id];
  const skipped = skip ? alike : [];
  const isReplaced = (other: Claim) => isOwn(other) || (other.user === user && skipped.includes(other.role));
  await updateClaims(session, document, ({ claims, skips }) => ({
    claims: withEnded(claims, binding, isOwn),
    skips: [
      ...skips.filter((other) => isLive(other) && !isReplaced(other)),
      ...skipped.map((id) => ({ user, role: id, expires: Date.now() + skipLifetime })),
    ],
  }));
}
