import { t } from '../../../language/phrase.ts';
import type { CheckpointRow, DeliveryRow, LogRow, WebhookRow } from '../../store/rows.ts';
import { ApiError } from '../errors.ts';
import { hasType } from '../events/types.ts';
import { idAtPosition, lastPosition } from '../log/entries.ts';
import { allOf } from '../paging.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { retryDelay } from './backoff.ts';
import { endBackoff, Lease, positionOf } from './checkpoints.ts';
import { hasSucceeded } from './deliveries.ts';
import type { AllowedHosts } from './hosts.ts';
import { type DescribeMessage, type Message, messageFor, Sender } from './sender.ts';
import { pauseWebhook } from './webhooks.ts';

const pollInterval = 250;
/** With no webhook, a process only looks whether another has made one. */
const idlePollInterval = 5000;
const pageLength = 200;

const isActive = (row?: WebhookRow): row is WebhookRow => row !== undefined && !row.withdrawn && !row.paused;

const wants = ({ events, schema }: WebhookRow, entry: LogRow) =>
  hasType(entry, events) && (schema ?? entry.schema) === entry.schema;

/**
 * Sends each webhook its events. The log is the queue: a webhook has a position in it, which moves past an event only
 * once the receiver has taken that. Each webhook has a loop of its own, in whichever process holds its lease.
 */
export class WebhookDispatcher {
  readonly sender: Sender;
  #timer?: NodeJS.Timeout;
  #polling: Promise<void> = Promise.resolve();
  #isRunning = false;
  /** The work in progress, with the means to stop it. */
  readonly #tasks = new Map<AbortController, Promise<unknown>>();

  constructor(
    private readonly workspace: Workspace,
    hosts: AllowedHosts,
  ) {
    this.sender = new Sender(workspace, hosts);
  }

  /** Only a server starts its dispatcher. A backup or a check of the store sends nothing. */
  start(describe: DescribeMessage): void {
    this.sender.describe = describe;
    this.#isRunning = true;
    this.wake();
  }

  wake(): void {
    this.#polling = this.#polling.then(() => this.#poll());
  }

  /** Makes one attempt now, beside the webhook's own order. A success ends its backoff. */
  sendNow(webhook: WebhookRow, message: Message): Promise<DeliveryRow> {
    return this.#run(async ({ signal }) => {
      const { delivery } = await this.sender.send(webhook, message, signal).catch((error: unknown) => {
        throw signal.aborted ? new ApiError('unavailable', t`The server is shutting down.`) : error;
      });
      if (hasSucceeded(delivery)) await endBackoff(this.workspace.store, webhook.id);
      return delivery;
    });
  }

  /** Cuts off the attempts under way. Their events are sent again by the next process. */
  async close(): Promise<void> {
    this.#isRunning = false;
    for (const controller of this.#tasks.keys()) controller.abort();
    await this.#polling;
    clearTimeout(this.#timer);
    await Promise.allSettled(this.#tasks.values());
  }

  #run<Result>(task: (controller: AbortController) => Promise<Result>): Promise<Result> {
    const controller = new AbortController();
    if (!this.#isRunning) controller.abort();
    const running = task(controller).finally(() => this.#tasks.delete(controller));
    this.#tasks.set(controller, running);
    return running;
  }

  async #poll(): Promise<void> {
    clearTimeout(this.#timer);
    if (!this.#isRunning) return;
    const hasWebhooks = await this.#startDue().catch(this.workspace.report);
    this.#timer = setTimeout(() => this.wake(), hasWebhooks ? pollInterval : idlePollInterval).unref();
  }

  /** Starts the loop of each webhook that is behind the log and free. Returns whether any webhook is active. */
  async #startDue(): Promise<boolean> {
    const { store, report } = this.workspace;
    const webhooks = (await allOf(store.webhooks, {})).filter(isActive);
    if (webhooks.length === 0) return false;
    const [end, checkpoints] = await Promise.all([
      lastPosition(store),
      allOf(store.checkpoints, { id: webhooks.map(({ id }) => id) }),
    ]);
    for (const webhook of webhooks) {
      const checkpoint = checkpoints.find(({ id }) => id === webhook.id);
      const isWaiting = checkpoint && Math.max(checkpoint.leasedUntil, checkpoint.retryAt) > Date.now();
      if (isWaiting || positionOf(webhook, checkpoint) >= end) continue;
      this.#run((controller) => this.#catchUp(webhook.id, checkpoint, controller)).catch(report);
    }
    return true;
  }

  async #catchUp(
    id: string,
    checkpoint: CheckpointRow | undefined,
    controller: AbortController,
  ): Promise<void> {
    const lease = await Lease.take(this.workspace.store, id, checkpoint);
    if (!lease) return;
    lease.signal.addEventListener('abort', () => controller.abort());
    try {
      while (!controller.signal.aborted && (await this.#advance(id, lease, controller.signal)));
    } catch (error) {
      if (!controller.signal.aborted) throw error;
    } finally {
      await lease.release();
    }
  }

  /** Sends the next event, or passes a page of the log that has none. Returns whether to go on. */
  async #advance(id: string, lease: Lease, signal: AbortSignal): Promise<boolean> {
    const { store } = this.workspace;
    const webhook = await store.webhooks.get(id);
    if (!isActive(webhook)) return false;
    const after = [idAtPosition(positionOf(webhook, lease.checkpoint))];
    const page = await store.log.find({ after, limit: pageLength });
    const next = page.find((entry) => wants(webhook, entry));
    const last = next ?? page.at(-1);
    if (!last) return false;

    const attempt = next && (await this.sender.send(webhook, messageFor(webhook, next), signal));
    if (!attempt || hasSucceeded(attempt.delivery)) {
      await lease.save({ position: Number(last.id), failures: 0, retryAt: 0 });
      return true;
    }
    const failures = lease.checkpoint.failures + 1;
    await lease.save({ failures, retryAt: Date.now() + retryDelay(failures, attempt.retryAfter) });
    // By 410 Gone, a receiver asks for no more messages.
    if (attempt.delivery.status === 410) await pauseWebhook(await Session.ofServer(this.workspace), id);
    return false;
  }
}
