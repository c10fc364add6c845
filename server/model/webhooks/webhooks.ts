import { t } from '../../../language/phrase.ts';
import type { WebhookRow } from '../../store/rows.ts';
import { type Entity, fixedKey, type Params } from '../entity.ts';
import { ApiError, invalidField, NotFoundError, WithdrawnError } from '../errors.ts';
import { eventTypes } from '../events/types.ts';
import { idIn } from '../ids.ts';
import { lastPosition } from '../log/entries.ts';
import { allOf, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { assertEdition, insert, update } from '../writes.ts';
import { endBackoff } from './checkpoints.ts';
import { newSecret } from './signature.ts';

/** A webhook's name is its URL. */
export interface Webhook extends Entity<'webhook'> {
  row: WebhookRow;
}

type Subscription = Pick<WebhookRow, 'url' | 'events' | 'schema'>;

const maxUrlLength = 2000;

export const webhookOf = (row: WebhookRow): Webhook => ({
  kind: 'webhook',
  id: row.id,
  name: row.url,
  keys: { webhook: fixedKey(row.id) },
  row,
});

export async function openWebhook(session: Session, { webhook: key = '' }: Params): Promise<Webhook> {
  const row = session.rights.admin ? await session.row('webhooks', idIn(key) ?? '') : undefined;
  if (!row) throw new NotFoundError('webhook');
  if (row.withdrawn) throw new WithdrawnError(webhookOf(row));
  return webhookOf(row);
}

export const listWebhooks = ({ store }: Session, request: PageRequest): Promise<Page<Webhook>> =>
  paginate<WebhookRow, Webhook>(request, {
    order: ['id'],
    scans: [scanOf(store.webhooks, {})],
    open: (row) => (row.withdrawn ? undefined : webhookOf(row)),
  });

function checkUrl({ workspace }: Session, text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username !== '' || url.password !== '')
    throw invalidField('url', t`The URL must start with http:// or https://, and have no user or password.`);
  if (url.href.length > maxUrlLength)
    throw invalidField('url', t`A URL can have at most ${maxUrlLength} characters.`);
  if (workspace.webhooks.sender.hosts.refuses(url))
    throw invalidField('url', t`${url.host} is not a public address, and --webhook-hosts does not list it.`);
  return url.href;
}

function checkEvents(events: readonly string[]): string[] {
  const known = eventTypes.filter((type) => events.includes(type));
  if (known.length > 0 && known.length === new Set(events).size) return known;
  throw invalidField('events', t`“events” must be one or more of ${eventTypes.join(', ')}.`);
}

/** A position that covers every write that has been answered. */
async function logEnd({ workspace, store }: Session): Promise<number> {
  await workspace.outbox.flushForRead();
  return lastPosition(store);
}

export async function createWebhook(
  session: Session,
  { url, events, schema, root }: Subscription & { root: string },
): Promise<Webhook> {
  const row = await insert(session, 'webhooks', {
    url: checkUrl(session, url),
    events: checkEvents(events),
    schema,
    root,
    secret: newSecret(),
    start: await logEnd(session),
    paused: false,
  });
  if (!row) throw new ApiError('conflict', t`This webhook has already been made.`);
  session.workspace.webhooks.wake();
  return webhookOf(row);
}

/** Applies the edits, and has the next event tried at once, since a change may be what mends a failing webhook. */
async function change(
  session: Session,
  id: string,
  edits: Partial<WebhookRow>,
  editions?: readonly string[],
) {
  const row = await update(session, 'webhooks', id, 'changed', (current) => {
    if (current.withdrawn) throw new WithdrawnError(webhookOf(current));
    assertEdition(current, editions);
    return edits;
  });
  await endBackoff(session.store, id);
  session.workspace.webhooks.wake();
  return webhookOf(row);
}

export function changeWebhook(
  session: Session,
  { id }: Webhook,
  { url, events, schema }: Partial<Subscription>,
  editions?: readonly string[],
): Promise<Webhook> {
  const edits = { url: url && checkUrl(session, url), events: events && checkEvents(events), schema };
  return change(session, id, edits, editions);
}

export async function pauseWebhook(session: Session, id: string): Promise<Webhook> {
  return webhookOf(await update(session, 'webhooks', id, 'changed', () => ({ paused: true })));
}

/** Goes on where the webhook stopped, or with `skip` from the end of the log. `root` is where its links then lead. */
export async function resumeWebhook(
  session: Session,
  { id }: Webhook,
  { skip = false, root }: { skip?: boolean; root: string },
): Promise<Webhook> {
  return change(session, id, { paused: false, root, start: skip ? await logEnd(session) : undefined });
}

/** For a restored store, which may be a copy beside its original and must not call that one's receivers unasked. */
export async function pauseAllWebhooks(workspace: Workspace): Promise<void> {
  const session = await Session.ofServer(workspace);
  for (const { id } of await allOf(workspace.store.webhooks, { withdrawn: false }))
    await pauseWebhook(session, id);
}

/** The row stays for the audit, without its secret, so a webhook cannot be restored. */
export async function removeWebhook(session: Session, { id }: Webhook): Promise<void> {
  await update(session, 'webhooks', id, 'withdrawn', () => ({ withdrawn: true, secret: '' }));
  await Promise.all([
    session.store.checkpoints.remove({ id }),
    session.store.deliveries.remove({ webhook: id }),
  ]);
}
