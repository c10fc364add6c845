import { post } from '../../outbound/post.ts';
import type { DeliveryRow, LogRow, WebhookRow } from '../../store/rows.ts';
import { baseEvent, type Event, eventOf } from '../events/events.ts';
import { isPublishingType } from '../events/types.ts';
import { derivedId, newId } from '../ids.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { recordDelivery } from './deliveries.ts';
import type { AllowedHosts } from './hosts.ts';
import { signedHeaders } from './signature.ts';

/** An event of the log, or without `entry` a test. `id` is its `webhook-id`. */
export interface Message {
  id: string;
  entry?: LogRow;
}

/** Gives a payload's `data`, with links, which the model cannot make. A test has no event. */
export type DescribeMessage = (webhook: WebhookRow, event?: Event) => object;

/** The id comes from the change, since a restored store gives the same positions to other events. */
export const messageFor = (webhook: WebhookRow, entry: LogRow): Message => ({
  id: derivedId(webhook.id, entry.change),
  entry,
});

/** Makes single attempts: it builds a payload from today's rows, signs and posts it, and records what came of that. */
export class Sender {
  describe: DescribeMessage = () => ({});

  constructor(
    private readonly workspace: Workspace,
    readonly hosts: AllowedHosts,
  ) {}

  /** Rejects, and records nothing, if the signal aborts the attempt. */
  async send(
    webhook: WebhookRow,
    { id, entry }: Message,
    signal: AbortSignal,
  ): Promise<{ delivery: DeliveryRow; retryAfter?: string }> {
    const type = entry?.action ?? 'test';
    const timestamp = new Date(entry?.time ?? Date.now()).toISOString();
    const body = JSON.stringify({
      type,
      timestamp,
      data: this.describe(webhook, entry && (await this.#eventOf(entry))),
    });
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'Recension',
      ...signedHeaders(webhook.secret, id, body),
    };
    const url = new URL(webhook.url);
    const allows = (address: string) => this.hosts.allows(url, address);
    const created = Date.now();
    signal.throwIfAborted();
    const { status, error, retryAfter } = await post(url, { headers, body, allows, signal });
    const delivery = {
      id: newId(),
      webhook: webhook.id,
      message: id,
      entry: entry?.id ?? '',
      type,
      created,
      duration: Date.now() - created,
      status,
      error,
    };
    await recordDelivery(this.workspace.store, delivery);
    return { delivery, retryAfter };
  }

  /** An event whose subject has been withdrawn or purged since is still sent, with its ids. */
  async #eventOf(entry: LogRow): Promise<Event> {
    // An entry is logged before its publication is stored, and the receiver may follow the links at once.
    if (isPublishingType(entry.action)) await this.workspace.outbox.flushForRead();
    const session = await Session.ofServer(this.workspace);
    return (await eventOf(session, entry)) ?? baseEvent(session, entry);
  }
}
