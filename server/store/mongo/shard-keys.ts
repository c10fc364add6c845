import type { Rows } from '../rows.ts';
import { StoreError } from '../store.ts';

export interface ShardKey {
  field: string;
  kind: 'hashed' | 'ranged';
}

/**
 * The keys by which `recension shard` spreads the large tables. A table that is not listed stays on one shard.
 *
 * A key's field must never change, and must begin each of the table's unique indexes. That leaves out `documents`:
 * a row whose key changes moves to another shard, where it can clash with the copy that a moved chunk left behind.
 */
export const shardKeys: Partial<Record<keyof Rows | 'search', ShardKey>> = {
  revisions: { field: 'line', kind: 'hashed' },
  log: { field: 'id', kind: 'ranged' },
  progress: { field: 'id', kind: 'hashed' },
  tasks: { field: 'id', kind: 'hashed' },
  search: { field: 'id', kind: 'hashed' },
};

export const wrongShardKeyError = (table: string): StoreError =>
  new StoreError(
    'unusable',
    `The table ${table} is sharded by a key that Recension cannot work with. Back up, restore into a new database, and run “recension shard” on that.`,
  );
