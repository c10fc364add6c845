import { createCache } from '../cache/caches.ts';
import type { SettingValues } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { Validator } from '../validation/validator.ts';
import type { RunningCount } from './agreement/running-count.ts';
import { Prefetcher } from './documents/prefetcher.ts';
import { sweepOldJobs } from './jobs/jobs.ts';
import { JobRunner } from './jobs/runner.ts';
import { Outbox } from './log/outbox.ts';
import { Metrics } from './metrics.ts';
import { Passwords } from './people/passwords.ts';
import type { Identity } from './people/identity.ts';
import { passwordsOnly, type SignInPolicy } from './people/sign-in-policy.ts';
import { sweepExpiredTokens } from './people/token-sweep.ts';
import { TtlCache } from '../cache/ttl-cache.ts';
import { RateLimiter } from './request-rate.ts';
import { settingsId } from './settings.ts';
import { FairQueue } from './fair-queue.ts';
import { WebhookDispatcher } from './webhooks/dispatcher.ts';
import { AllowedHosts } from './webhooks/hosts.ts';
import type { CachedCounts } from './work/counts.ts';

export interface WorkspaceOptions {
  /** Called with errors from background work, which has no request to fail. */
  report: (error: unknown) => void;
  /** The base-2 logarithm of scrypt's cost. */
  passwordCost?: number;
  /** The names, addresses and subnets that webhooks may call although they are not public. */
  webhookHosts?: readonly string[];
  signInPolicy?: SignInPolicy;
}

const [firstSweepDelay, sweepInterval] = [60_000, 60 * 60_000];

/** One process's shared state for a store: its caches, queues and background work. */
export class Workspace {
  readonly validator = new Validator();
  readonly outbox = new Outbox(this);
  readonly identities = new TtlCache<Identity | undefined>('identities');
  readonly statusCounts = createCache<CachedCounts>('statusCounts');
  readonly agreements = createCache<RunningCount>('agreements');
  readonly largeBodies = new FairQueue();
  readonly rateLimiter = new RateLimiter();
  readonly metrics: Metrics = new Metrics(this);
  readonly prefetcher: Prefetcher;
  readonly passwords: Passwords;
  readonly signInPolicy: SignInPolicy;
  readonly jobs: JobRunner;
  readonly webhooks: WebhookDispatcher;
  readonly report: (error: unknown) => void;
  #sweeping?: NodeJS.Timeout;
  readonly #settings = new TtlCache<SettingValues>('settings');
  /** The reads of content that are under way. The parts of one reply ask for the same content at once. */
  readonly #contentReads = new Map<string, Promise<string>>();
  readonly #contents = createCache<string>('contents', {
    sizeCalculation: (text) => text.length + 100,
  });

  constructor(
    readonly store: Store,
    options: WorkspaceOptions,
  ) {
    this.prefetcher = new Prefetcher(store.isRemote === true);
    this.passwords = new Passwords(options.passwordCost);
    this.signInPolicy = options.signInPolicy ?? passwordsOnly;
    this.report = options.report;
    this.jobs = new JobRunner(store, options.report);
    this.webhooks = new WebhookDispatcher(this, new AllowedHosts(options.webhookHosts));
  }

  /** Starts the background work: the outbox relay, and the sweep of expired tokens and old jobs. */
  start(): void {
    this.outbox.wake();
    this.#sweepAfter(firstSweepDelay);
  }

  settings(): Promise<SettingValues> {
    return this.#settings.get(
      settingsId,
      async () => (await this.store.settings.get(settingsId))?.values ?? {},
    );
  }

  /** Reads a revision's or version's content. Content is immutable, so its cache needs no invalidation. */
  content(table: 'revisions' | 'versions', id: string): Promise<string> {
    const cached = this.#contents.get(id);
    if (cached !== undefined) return Promise.resolve(cached);
    let read = this.#contentReads.get(id);
    if (!read) this.#contentReads.set(id, (read = this.#readContent(table, id)));
    return read;
  }

  /** Clears the cached identities and settings, so that a change to them takes effect at once in this process. */
  invalidateIdentities(): void {
    this.identities.clear();
    this.#settings.clear();
  }

  async close(): Promise<void> {
    clearTimeout(this.#sweeping);
    await this.webhooks.close();
    await this.jobs.close();
    await this.outbox.stop();
    await this.validator.close();
    await this.store.close();
  }

  async #readContent(table: 'revisions' | 'versions', id: string): Promise<string> {
    const text = await this.store[table].content(id).finally(() => this.#contentReads.delete(id));
    if (text === undefined) throw new Error(`The content of ${id} is missing from ${table}.`);
    this.#contents.set(id, text);
    return text;
  }

  #sweepAfter(delay: number): void {
    this.#sweeping = setTimeout(() => {
      this.#sweepAfter(sweepInterval);
      sweepExpiredTokens(this.store).catch(this.report);
      sweepOldJobs(this.store).catch(this.report);
    }, delay).unref();
  }
}
