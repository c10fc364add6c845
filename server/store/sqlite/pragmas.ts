import type { Database } from 'better-sqlite3';

/** SQLite blocks the thread while it waits for a lock, so longer waits are left to `retryWhileBusy`. */
export const busyTimeoutMs = 20;

/** Configures a connection to a file that is known to be empty or a store. */
export function configure(database: Database): void {
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = FULL');
  // On macOS, a plain fsync leaves the data in the drive's cache.
  database.pragma('fullfsync = ON');
  database.pragma('checkpoint_fullfsync = ON');
  // Purged data must not remain in the file's free pages.
  database.pragma('secure_delete = ON');
  // A commit touches a page in each index. Rarer checkpoints copy each of those pages fewer times.
  database.pragma('wal_autocheckpoint = 8000');
  database.pragma(`journal_size_limit = ${64 * 1024 * 1024}`);
}
