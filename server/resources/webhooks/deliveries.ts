import { t } from '../../../language/phrase.ts';
import { collection } from '../../framework/collection.ts';
import { timeOf } from '../../framework/fields.ts';
import { created } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { action, to } from '../../framework/target.ts';
import { eventOf } from '../../model/events/events.ts';
import {
  type Delivery,
  hasSucceeded,
  listDeliveries,
  openDelivery,
  resend,
} from '../../model/webhooks/deliveries.ts';
import { openWebhook } from '../../model/webhooks/webhooks.ts';
import { a } from '../../shapes/shape.ts';
import { timestampedShape } from '../common-shapes.ts';

const deliveries = collection('deliveries', {
  title: t`Deliveries`,
  about:
    "A webhook's recent attempts, of which at least the last hundred are kept. `sort=-time` puts the newest first.",
  relations: { deliveries: "A webhook's recent attempts to send, and what came of each." },
  scope: ({ session, params }) => openWebhook(session, params),
  sort: 'time',
  list: (webhook, request, { session }) => listDeliveries(session, webhook, request),
  find: (webhook, key, { session }) => openDelivery(session, webhook, key),
  detail: (webhook) => ({ links: { up: to(webhook) } }),
});

const delivery = resource<Delivery>('delivery', {
  title: t`Delivery`,
  about: `One attempt to send a message, whose \`webhook-id\` is \`message\`. It has the receiver's \`status\`, or else an \`error\`
such as \`timeout\`, \`address-not-allowed\` or \`ECONNREFUSED\`. \`duration\` is in milliseconds. The form \`resend\` makes another
attempt at once, and answers with that.`,
  shape: {
    ...timestampedShape,
    type: a.text,
    message: a.uuid,
    'event?': a.text,
    succeeded: a.flag,
    'status?': a.count,
    'error?': a.text,
    duration: a.number,
  },
  load: async ({ session, params }) =>
    openDelivery(session, await openWebhook(session, params), params.delivery ?? ''),
  summary: ({ id, name, row, webhook }) => ({
    state: {
      id,
      name,
      type: row.type,
      message: row.message,
      event: row.entry === '' ? undefined : String(Number(row.entry)),
      succeeded: hasSucceeded(row),
      status: row.status ?? undefined,
      error: row.error ?? undefined,
      duration: row.duration,
      created: timeOf(row.created),
    },
    links: { up: to('deliveries', webhook) },
  }),
  async detail(delivery, { session }) {
    const entry = await session.row('log', delivery.row.entry);
    const event = entry && (await eventOf(session, entry));
    return {
      links: { about: event && to(event) },
      forms: { resend: { title: t`Send again`, target: action('resend', delivery) } },
    };
  },
  actions: { resend: async (delivery, { session }) => created(await resend(session, delivery)) },
});

export default [deliveries, delivery];
