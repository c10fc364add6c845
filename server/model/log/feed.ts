import { setTimeout } from 'node:timers/promises';
import type { LogRow } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import { TtlCache } from '../../cache/ttl-cache.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { idAtPosition, lastPosition } from './entries.ts';

/** The entries between two positions of the log. */
export interface Stretch {
  entries: readonly LogRow[];
  end: number;
  /** Keeps the rows that were read to show the entries, for the next follower. */
  reader: Session;
}

export interface Follower {
  /** The id of the user who follows. */
  user: string;
  /** Called after each look at the log. */
  nudge(): void;
  end(): void;
}

const pollInterval = 100;
const stretchLength = 200;

export const changesRights = ({ table, action }: LogRow): boolean =>
  table === 'assignments' || (['users', 'tokens'].includes(table) && action !== 'created');

/**
 * Watches the log's end for all of a process's followers, and only while there are any. It hands nothing out by itself:
 * each follower asks for its next stretch when it is ready, so nothing piles up for a slow one.
 */
export class Feed {
  readonly followers = new Set<Follower>();
  /** The last position that has been seen. */
  end = 0;
  #isClosed = false;
  #polling?: Promise<void>;
  readonly #stretches = new TtlCache<Stretch>('logPages');

  constructor(private readonly workspace: Workspace) {}

  /** `end` is a position that the log is known to have reached. */
  add(follower: Follower, end: number): void {
    if (this.#isClosed) {
      follower.end();
      return;
    }
    if (!this.#polling) this.end = end;
    this.followers.add(follower);
    this.#polling ??= this.#poll();
  }

  /** Followers near the end share one reading. One that is far behind reads alone, through an index for `where`. */
  after(position: number, where: Where<LogRow>): Promise<Stretch> {
    if (this.end - position > stretchLength) return this.#read(position, this.end, where);
    return this.#stretches.get(String(position), () => this.#read(position, this.end));
  }

  /** Ends every follower, and takes no more. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const follower of this.followers) follower.end();
    await this.#polling;
  }

  async #read(position: number, end: number, where?: Where<LogRow>): Promise<Stretch> {
    const limit = Math.min(end - position, stretchLength);
    const rows = await this.workspace.store.log.find({ where, after: [idAtPosition(position)], limit });
    const entries = rows.filter(({ id }) => Number(id) <= end);
    const reader = await Session.ofServer(this.workspace);
    return { entries, reader, end: entries.length < limit ? end : Number(entries.at(-1)?.id) };
  }

  async #poll(): Promise<void> {
    do {
      await setTimeout(pollInterval);
      if (!this.#isClosed) await this.#look();
      for (const follower of this.followers) follower.nudge();
      if (this.followers.size === 0) this.#stretches.clear();
    } while (this.followers.size > 0);
    this.#polling = undefined;
  }

  async #look(): Promise<void> {
    try {
      const last = await lastPosition(this.workspace.store);
      while (this.end < last) {
        const stretch = await this.#read(this.end, last);
        // Followers are about to check their rights, and must not be answered from before another process's change.
        if (stretch.entries.some(changesRights)) this.workspace.invalidateIdentities();
        void this.#stretches.get(String(this.end), () => Promise.resolve(stretch));
        this.end = stretch.end;
      }
    } catch (error) {
      // Nobody's rights can be checked now. Clients come back with their position, and are told what is wrong.
      this.workspace.report(error);
      for (const follower of this.followers) follower.end();
    }
  }
}
