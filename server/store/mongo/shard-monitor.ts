import type { Db } from 'mongodb';
import { connect } from './connect.ts';
import { rethrow } from './errors.ts';
import { shardKeys } from './shard-keys.ts';

/** Between them, these tables are on every shard that holds any of the store. */
const probedTables = ['settings', ...Object.keys(shardKeys)];

/**
 * Finds out whether every shard answers. The driver's heartbeats reach only the mongos, which stays healthy while
 * it waits 15 seconds for a lost shard, and for ever for a paused one.
 */
export class ShardMonitor {
  #probing?: Promise<void>;

  private constructor(private readonly db: Db) {}

  /** The monitor has connections of its own, because calls that wait for a lost shard use up the store's. */
  static async connect(uri: string): Promise<ShardMonitor> {
    return new ShardMonitor(await connect(uri));
  }

  /** Rejects unless every shard answers in the time that a server gets for a heartbeat. Callers share a probe. */
  probe(): Promise<void> {
    return (this.#probing ??= this.#probe().finally(() => (this.#probing = undefined)));
  }

  close(): Promise<void> {
    return this.db.client.close();
  }

  async #probe(): Promise<void> {
    const { connectTimeoutMS, heartbeatFrequencyMS } = this.db.client.options;
    const maxTimeMS = connectTimeoutMS && connectTimeoutMS + heartbeatFrequencyMS;
    // A count without a filter asks each of the table's shards, and reads no rows.
    await Promise.all(probedTables.map((count) => this.db.command({ count, maxTimeMS }))).catch(rethrow);
  }
}
