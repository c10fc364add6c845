import { createCache } from '../cache/caches.ts';
import type { SettingValues } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { Validator } from '../validation/validator.ts';
import { Outlines } from './documents/outlines.ts';
import { Outbox } from './log/outbox.ts';
import { Metrics } from './metrics.ts';
import { Passwords } from './people/passwords.ts';
import type { Identity } from './people/identity.ts';
import { sweepExpiredTokens } from './people/token-sweep.ts';
import { TtlCache } from '../cache/ttl-cache.ts';
import { RequestRate } from './request-rate.ts';
import { settingsId } from './settings.ts';
import { FairQueue } from './fair-queue.ts';
import type { CachedCounts } from './work/counts.ts';

export interface WorkspaceOptions {
  /** Hears of failures in work that no request waits for. */
  report: (error: unknown) => void;
  /** The base-2 logarithm of scrypt's cost. */
  passwordCost?: number;
}

const [firstSweep, sweepInterval] = [60_000, 60 * 60_000];

/** One process's hold on a store, with what it keeps between requests. */
export class Workspace {
  readonly validator = new Validator();
  readonly outbox = new Outbox(this);
  readonly identities = new TtlCache<Identity | undefined>('identities');
  readonly outlines = new Outlines();
  readonly statusCounts = createCache<CachedCounts>('statusCounts');
  readonly largeBodies = new FairQueue();
  readonly requestRate = new RequestRate();
  readonly metrics: Metrics = new Metrics(this);
  readonly passwords: Passwords;
  readonly report: (error: unknown) => void;
  #sweeping?: NodeJS.Timeout;
  readonly #settings = new TtlCache<SettingValues>('settings');
  readonly #contents = createCache<string>('contents', {
    sizeCalculation: (text) => text.length + 100,
  });

  constructor(
    readonly store: Store,
    options: WorkspaceOptions,
  ) {
    this.passwords = new Passwords(options.passwordCost);
    this.report = options.report;
  }

  /** Starts the work that no request waits for. */
  start(): void {
    this.outbox.wake();
    this.#sweepAfter(firstSweep);
  }

  settings(): Promise<SettingValues> {
    return this.#settings.get(
      settingsId,
      async () => (await this.store.settings.get(settingsId))?.values ?? {},
    );
  }

  /** Content never changes, so it can be kept for as long as there is room. */
  async content(table: 'revisions' | 'versions', id: string): Promise<string> {
    const cached = this.#contents.get(id);
    if (cached !== undefined) return cached;
    const text = await this.store[table].content(id);
    if (text === undefined) throw new Error(`The content of ${id} is missing from ${table}.`);
    this.#contents.set(id, text);
    return text;
  }

  /** Makes a change of users, rights or settings count at once in this process. */
  invalidateIdentities(): void {
    this.identities.clear();
    this.#settings.clear();
  }

  async close(): Promise<void> {
    clearTimeout(this.#sweeping);
    await this.outbox.stop();
    await this.validator.close();
    await this.store.close();
  }

  #sweepAfter(delay: number): void {
    this.#sweeping = setTimeout(() => {
      this.#sweepAfter(sweepInterval);
      sweepExpiredTokens(this.store).catch(this.report);
    }, delay).unref();
  }
}
