import { t } from '../../../language/phrase.ts';
import type { LogRow } from '../../store/rows.ts';
import { type Filters, idsOf, scopesOf } from '../documents/filters.ts';
import { lastPosition } from '../log/entries.ts';
import { changesRights, type Follower } from '../log/feed.ts';
import type { Scope } from '../people/rights.ts';
import { ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { type Event, eventOf, isFollowed } from './events.ts';
import { currentIdentity, SharedReadSession } from './shared-read-session.ts';

/** What is new for a user, up to a position of the log. Without events it only says that the stream is alive. */
export interface EventBatch {
  events: readonly Event[];
  position: number;
}

/** Within the minute after which proxies commonly give up on a silent connection. */
const heartbeatInterval = 15_000;
/** How long a reader may take over one batch of news. */
const patience = 10_000;

/** One user's place in the log. */
class Subscription implements Follower {
  readonly user: string;
  #hasEnded = false;
  #lastSent = Date.now();
  /** Set while it waits for the log, as opposed to the store or its reader. */
  #wake?: () => void;
  #isWithReader = true;

  constructor(
    private readonly session: Session,
    private readonly scope: Scope,
    private position: number,
    private readonly drop: () => void,
  ) {
    this.user = session.user.id;
  }

  nudge(): void {
    if (this.#isWithReader && Date.now() - this.#lastSent > patience) {
      this.end();
      this.drop();
    } else if (this.#isBehind || this.#needsHeartbeat) this.#wake?.();
  }

  end(): void {
    this.#hasEnded = true;
    this.session.workspace.outbox.feed.followers.delete(this);
    this.#wake?.();
  }

  /** The first comes at once and gives the starting position. They end when the user's credentials do. */
  async *batches(): AsyncGenerator<EventBatch, void> {
    try {
      for (let events: Event[] | undefined = []; events; events = await this.#next()) {
        [this.#isWithReader, this.#lastSent] = [true, Date.now()];
        yield { events, position: this.position };
        this.#isWithReader = false;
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
    const isWanted = (entry: LogRow) =>
      isFollowed(entry) &&
      (schema?.includes(entry.schema) ?? true) &&
      (document?.includes(entry.document) ?? true);
    // SQLite answers without yielding, and neither many streams nor a long way back may hold up other requests.
    await new Promise(setImmediate);
    if (this.#hasEnded) return undefined;
    const { entries, end, reader } = await this.session.workspace.outbox.feed.after(
      this.position,
      this.scope,
    );
    const isComplete = entries.length === end - this.position;
    this.position = end;
    const params = entries.filter(isWanted);
    if (params.length === 0 && isComplete && !entries.some(changesRights)) return [];

    const identity = await currentIdentity(this.session);
    if (!identity) return undefined;
    const onlooker = new SharedReadSession(reader, identity);
    const events = await Promise.all(params.map((entry) => eventOf(onlooker, entry)));
    return events.filter((event) => event !== undefined);
  }
}

/** Follows the log after a position, or else from now. `drop` is called if the reader turns out to be too slow. */
export async function subscribe(
  session: Session,
  filters: Filters,
  { after, drop }: { after?: number; drop: () => void },
): Promise<Subscription> {
  const { outbox: journal } = session.workspace;
  const [[scope = {}]] = await Promise.all([
    filters.document
      ? scopesOf(session, filters)
      : idsOf(session, 'schemas', filters.schema).then((schema) => [{ schema }]),
    journal.flushForRead(),
  ]);
  const end = await lastPosition(session.store);
  if (after !== undefined && after > end) {
    throw new ApiError(
      'malformed',
      t`Last-Event-ID is past the end of the log. Leave it out to start from now.`,
    );
  }
  const { maxStreams } = session.settings;
  if ([...journal.feed.followers].filter(({ user }) => user === session.user.id).length >= maxStreams) {
    const message = t`You can have at most ${maxStreams} event streams open. Close one first.`;
    throw new ApiError('too-many-requests', message, { retryAfter: 5 });
  }
  const subscription = new Subscription(session, scope, after ?? end, drop);
  journal.feed.add(subscription, end);
  return subscription;
}
