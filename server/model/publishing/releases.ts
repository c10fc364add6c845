import { t } from '../../../language/phrase.ts';
import type { ReleaseRow } from '../../store/rows.ts';
import type { Entity } from '../entity.ts';
import { ApiError, assertAllowed, invalidField, NotFoundError } from '../errors.ts';
import { idIn } from '../ids.ts';
import { checkName, findNamed, rowsWithSameName } from '../names.ts';
import { orderBy, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { assertCanWrite, insert, update } from '../writes.ts';
import { publishedPosition } from './publications.ts';

export interface Release extends Entity<'release'> {
  row: ReleaseRow;
  schema: Schema;
}

const maxMessageLength = 10_000;

export const releaseOf = (schema: Schema, row: ReleaseRow): Release => ({
  kind: 'release',
  id: row.id,
  name: row.name,
  keys: { release: row, ...schema.keys },
  row,
  schema,
});

export const canRelease = ({ rights }: Session, { id, managed, row }: Schema): boolean =>
  managed || rights.rolesOnAll(id).includes(row.decider);

export function assertCanRelease(session: Session, schema: Schema): void {
  assertAllowed(canRelease(session, schema), t`Only an administrator or the schema's decider may release.`);
}

const rowNamed = async ({ store }: Session, schema: Schema, name: string) =>
  findNamed(await rowsWithSameName(store.releases, name, schema.id), name);

/** The key is a release's id or name. */
export async function openRelease(session: Session, schema: Schema, key: string): Promise<Release> {
  const id = idIn(key);
  const row =
    (id === undefined ? undefined : await session.row('releases', id)) ??
    (await rowNamed(session, schema, key));
  if (row?.schema !== schema.id) throw new NotFoundError('release');
  return releaseOf(schema, row);
}

export const listReleases = (
  session: Session,
  schema: Schema,
  request: PageRequest,
): Promise<Page<Release>> =>
  paginate<ReleaseRow, Release>(request, {
    order: orderBy(request.sort),
    scans: [scanOf(session.store.releases, { schema: schema.id })],
    open: (row) => releaseOf(schema, row),
  });

/** The release that was last made current. */
export function currentRelease(session: Session, schema: Schema): Promise<Release | undefined> {
  return session.view(`current ${schema.id}`, async () => {
    const query = {
      where: { schema: schema.id },
      order: ['madeCurrent', 'id'],
      descending: true,
      limit: 1,
    } as const;
    const [row] = await session.store.releases.find(query);
    return row?.madeCurrent ? releaseOf(schema, row) : undefined;
  });
}

export async function previousRelease(
  { store }: Session,
  { id, schema }: Release,
): Promise<Release | undefined> {
  const [row] = await store.releases.find({
    where: { schema: schema.id },
    descending: true,
    after: [id],
    limit: 1,
  });
  return row && releaseOf(schema, row);
}

/** Later than the current release's, even if another process's clock is ahead. */
const nextTime = async (session: Session, schema: Schema) =>
  Math.max(Date.now(), ((await currentRelease(session.fresh(), schema))?.row.madeCurrent ?? 0) + 1);

/** Stores only a position. The log is in causal order, so what was published up to it is one consistent set. */
export async function createRelease(
  session: Session,
  schema: Schema,
  { name, message = '', current = true }: { name: string; message?: string; current?: boolean },
): Promise<Release> {
  assertCanRelease(session, schema);
  const taken = new ApiError('name-taken', t`This schema already has a release “${name}”.`);
  if (await rowNamed(session, schema, checkName(session, name))) throw taken;
  if (message.length > maxMessageLength)
    throw invalidField('message', t`A message can have at most ${maxMessageLength} characters.`);
  await session.workspace.outbox.flush();
  const fields = {
    name,
    message: message.toWellFormed(),
    schema: schema.id,
    author: session.user.id,
    position: await publishedPosition(session.store, schema.id),
    madeCurrent: current ? await nextTime(session, schema) : 0,
  };
  const row = await insert(session, 'releases', fields, { action: 'released' });
  if (!row) throw taken;
  return releaseOf(schema, row);
}

export async function makeCurrent(session: Session, release: Release): Promise<Release> {
  const { id, schema } = release;
  assertCanRelease(session, schema);
  assertCanWrite(session);
  if ((await currentRelease(session, schema))?.id === id) return release;
  const madeCurrent = await nextTime(session, schema);
  return releaseOf(schema, await update(session, 'releases', id, 'released', () => ({ madeCurrent })));
}
