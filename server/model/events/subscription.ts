import pLimit from 'p-limit';
import { t } from '../../../language/phrase.ts';
import type { LogRow } from '../../store/rows.ts';
import { idsOf } from '../documents/filters.ts';
import { lastPosition } from '../log/entries.ts';
import { changesRights, type Subscriber } from '../log/feed.ts';
import type { Scope } from '../people/rights.ts';
import { ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { type Event, type EventFilters, eventOf, eventScopes } from './events.ts';
import { currentIdentity, SharedReadSession } from './shared-read-session.ts';
import { type EventType, hasType, isPublishingType } from './types.ts';

/** A user's new events up to a log position. A batch without events is a heartbeat. */
export interface EventBatch {
  events: readonly Event[];
  position: number;
}

/** Within the minute after which proxies commonly give up on a silent connection. */
const heartbeatInterval = 15_000;
/** How long a client may take to consume one batch before it is disconnected, in milliseconds. */
const slowConsumerTimeout = 10_000;

/** On MongoDB all streams wake together from one shared read, and would hold all their events in memory at once. */
const inTurns = pLimit(32);

/** One event stream: a position in the log, from which it pulls the events that its user may see. */
class Subscription implements Subscriber {
  readonly user: string;
  #hasEnded = false;
  #lastSent = Date.now();
  /** Resolves the wait for new log entries, if one is under way. */
  #wake?: () => void;
  #isAwaitingConsumer = true;

  constructor(
    private readonly session: Session,
    private readonly scope: Scope,
    private readonly types: readonly EventType[] | undefined,
    private position: number,
    private readonly drop: () => void,
  ) {
    this.user = session.user.id;
  }

  onPoll(): void {
    if (this.#isAwaitingConsumer && Date.now() - this.#lastSent > slowConsumerTimeout) {
      this.end();
      this.drop();
    } else if (this.#isBehind || this.#needsHeartbeat) this.#wake?.();
  }

  end(): void {
    this.#hasEnded = true;
    this.session.workspace.outbox.feed.subscribers.delete(this);
    this.#wake?.();
  }

  /**
   * Yields batches until the user's credentials expire. The first is empty, comes at once, and carries the starting
   * position.
   */
  async *batches(): AsyncGenerator<EventBatch, void> {
    try {
      for (let events: Event[] | undefined = []; events; events = await this.#next()) {
        [this.#isAwaitingConsumer, this.#lastSent] = [true, Date.now()];
        yield { events, position: this.position };
        this.#isAwaitingConsumer = false;
      }
    } finally {
      this.end();
    }
  }

  get #isBehind(): boolean {
    return this.position < this.session.workspace.outbox.feed.end;
  }

  get #needsHeartbeat(): boolean {
    const now = Date.now();
    return now - this.#lastSent >= heartbeatInterval || now >= (this.session.token?.expires ?? Infinity);
  }

  async #next(): Promise<Event[] | undefined> {
    while (!this.#hasEnded) {
      if (this.#needsHeartbeat) return (await currentIdentity(this.session)) && [];
      if (this.#isBehind) {
        const events = await this.#advance();
        if (events?.length !== 0) return events;
      } else await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    return undefined;
  }

  async #advance(): Promise<Event[] | undefined> {
    const { schema, document } = this.scope;
    const matchesScope = (entry: LogRow) =>
      hasType(entry, this.types) &&
      (schema?.includes(entry.schema) ?? true) &&
      (document?.includes(entry.document) ?? true);
    // SQLite reads are synchronous, so yield to the event loop: many streams, or a long replay, must not block other
    // requests.
    await new Promise(setImmediate);
    if (this.#hasEnded) return undefined;
    const { entries, end, reader } = await this.session.workspace.outbox.feed.after(
      this.position,
      this.scope,
    );
    const isComplete = entries.length === end - this.position;
    this.position = end;
    const matching = entries.filter(matchesScope);
    if (matching.length === 0 && isComplete && !entries.some(changesRights)) return [];

    // An entry is logged before its publication is stored, and the client may follow the event's links at once.
    if (matching.some(({ action }) => isPublishingType(action)))
      await this.session.workspace.outbox.flushForRead();
    const identity = await currentIdentity(this.session);
    if (!identity) return undefined;
    const subscriberSession = new SharedReadSession(reader, identity);
    const events = await inTurns(() =>
      Promise.all(matching.map((entry) => eventOf(subscriberSession, entry))),
    );
    return events.filter((event) => event !== undefined);
  }
}

/** A stream is not narrowed to the schemas that its user sees now, since their rights may grow while it is open. */
async function scopeOf(session: Session, filters: EventFilters): Promise<Scope> {
  if (!filters.document) return { schema: await idsOf(session, 'schemas', filters.schema) };
  return { document: (await eventScopes(session, filters)).flatMap(({ document = [] }) => document) };
}

/**
 * Subscribes to the log after a position, or else from now. `drop` is called if the client consumes too
 * slowly.
 */
export async function subscribe(
  session: Session,
  filters: EventFilters,
  { after, drop }: { after?: number; drop: () => void },
): Promise<Subscription> {
  const { outbox } = session.workspace;
  const [scope] = await Promise.all([scopeOf(session, filters), outbox.flushForRead()]);
  const end = await lastPosition(session.store);
  if (after !== undefined && after > end) {
    throw new ApiError(
      'malformed',
      t`Last-Event-ID is past the end of the log. Leave it out to start from now.`,
    );
  }
  const { maxStreams } = session.settings;
  if ([...outbox.feed.subscribers].filter(({ user }) => user === session.user.id).length >= maxStreams) {
    const message = t`You can have at most ${maxStreams} event streams open. Close one first.`;
    throw new ApiError('too-many-requests', message, { retryAfter: 5 });
  }
  const subscription = new Subscription(session, scope, filters.type, after ?? end, drop);
  outbox.feed.add(subscription, end);
  return subscription;
}
