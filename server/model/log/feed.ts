import { setTimeout } from 'node:timers/promises';
import type { LogRow } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import { TtlCache } from '../../cache/ttl-cache.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { idAtPosition, lastPosition } from './entries.ts';

/** The entries between two positions of the log. */
export interface LogPage {
  entries: readonly LogRow[];
  end: number;
  /** A session that all subscribers of this page share, so that the rows behind its entries are read once. */
  reader: Session;
}

export interface Subscriber {
  /** The subscribed user's id. */
  user: string;
  /** Called after each poll of the log. */
  onPoll(): void;
  end(): void;
}

const pollInterval = 100;
const pageLength = 200;

export const changesRights = ({ table, action, fields }: LogRow): boolean =>
  table === 'assignments' ||
  fields.includes('readers') ||
  (['users', 'tokens'].includes(table) && action !== 'created');

/**
 * Polls the log on behalf of all the subscribers in this process, and only while there are any. Subscribers pull
 * their next page when they are ready, so nothing is buffered for a slow one.
 */
export class LogFeed {
  readonly subscribers = new Set<Subscriber>();
  /** The last log position that polling has seen. */
  end = 0;
  #isClosed = false;
  #polling?: Promise<void>;
  readonly #pages = new TtlCache<LogPage>('logPages');

  constructor(private readonly workspace: Workspace) {}

  /** `end` is a position that the log is known to have reached. */
  add(subscriber: Subscriber, end: number): void {
    if (this.#isClosed) {
      subscriber.end();
      return;
    }
    if (!this.#polling) this.end = end;
    this.subscribers.add(subscriber);
    this.#polling ??= this.#poll();
  }

  /**
   * Reads the page after a position. Subscribers near the end share a cached page; one far behind runs its own
   * query with `where`.
   */
  after(position: number, where: Where<LogRow>): Promise<LogPage> {
    if (this.end - position > pageLength) return this.#read(position, this.end, where);
    return this.#pages.get(String(position), () => this.#read(position, this.end));
  }

  /** Ends every subscription, and accepts no more. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const subscriber of this.subscribers) subscriber.end();
    await this.#polling;
  }

  async #read(position: number, end: number, where?: Where<LogRow>): Promise<LogPage> {
    const limit = Math.min(end - position, pageLength);
    const rows = await this.workspace.store.log.find({ where, after: [idAtPosition(position)], limit });
    const entries = rows.filter(({ id }) => Number(id) <= end);
    const reader = await Session.ofServer(this.workspace);
    return { entries, reader, end: entries.length < limit ? end : Number(entries.at(-1)?.id) };
  }

  async #poll(): Promise<void> {
    do {
      await setTimeout(pollInterval);
      if (!this.#isClosed) await this.#readNewEntries();
      for (const subscriber of this.subscribers) subscriber.onPoll();
      if (this.subscribers.size === 0) this.#pages.clear();
    } while (this.subscribers.size > 0);
    this.#polling = undefined;
  }

  async #readNewEntries(): Promise<void> {
    try {
      const last = await lastPosition(this.workspace.store);
      while (this.end < last) {
        const page = await this.#read(this.end, last);
        // Subscribers are about to recheck their rights, and the cache may predate a change that another process made.
        if (page.entries.some(changesRights)) this.workspace.invalidateIdentities();
        void this.#pages.get(String(this.end), () => Promise.resolve(page));
        this.end = page.end;
      }
    } catch (error) {
      // Without the store, rights cannot be checked, so end all streams. Clients reconnect with their position and get
      // the error.
      this.workspace.report(error);
      for (const subscriber of this.subscribers) subscriber.end();
    }
  }
}
