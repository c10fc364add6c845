import type { DeliveryRow } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import { type Entity, fixedKey } from '../entity.ts';
import { NotFoundError } from '../errors.ts';
import { idIn, newId } from '../ids.ts';
import { allOf, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Session } from '../session.ts';
import { assertCanWrite } from '../writes.ts';
import type { Message } from './sender.ts';
import type { Webhook } from './webhooks.ts';

/** A delivery's name is the type of its message. */
export interface Delivery extends Entity<'delivery'> {
  row: DeliveryRow;
  webhook: Webhook;
}

/** How many deliveries each webhook keeps, and how many more gather before the oldest are deleted together. */
const [kept, slack] = [100, 20];

export const hasSucceeded = ({ status }: Pick<DeliveryRow, 'status'>): boolean =>
  status !== null && status >= 200 && status < 300;

const deliveryOf = (webhook: Webhook, row: DeliveryRow): Delivery => ({
  kind: 'delivery',
  id: row.id,
  name: row.type,
  keys: { delivery: fixedKey(row.id), ...webhook.keys },
  row,
  webhook,
});

export async function openDelivery(session: Session, webhook: Webhook, key: string): Promise<Delivery> {
  const row = await session.row('deliveries', idIn(key) ?? '');
  if (row?.webhook !== webhook.id) throw new NotFoundError('delivery');
  return deliveryOf(webhook, row);
}

export const listDeliveries = (
  { store }: Session,
  webhook: Webhook,
  request: PageRequest,
): Promise<Page<Delivery>> =>
  paginate<DeliveryRow, Delivery>(request, {
    order: ['id'],
    scans: [scanOf(store.deliveries, { webhook: webhook.id })],
    open: (row) => deliveryOf(webhook, row),
  });

export async function recordDelivery({ deliveries }: Store, row: DeliveryRow): Promise<void> {
  const where = { webhook: row.webhook };
  await deliveries.insert(row);
  if ((await deliveries.count(where)) <= kept + slack) return;
  const oldest = (await allOf(deliveries, where)).slice(0, -kept);
  await deliveries.remove({ id: oldest.map(({ id }) => id) });
}

async function sendNow(session: Session, webhook: Webhook, message: Message): Promise<Delivery> {
  assertCanWrite(session);
  return deliveryOf(webhook, await session.workspace.webhooks.sendNow(webhook.row, message));
}

export const sendTest = (session: Session, webhook: Webhook): Promise<Delivery> =>
  sendNow(session, webhook, { id: newId() });

/** Sends a delivery's message again, under the same `webhook-id`. */
export const resend = async (session: Session, { webhook, row }: Delivery): Promise<Delivery> =>
  sendNow(session, webhook, { id: row.message, entry: await session.row('log', row.entry) });
