import { MongoClient, ReadConcern, type Db, type DbOptions, type MongoClientOptions } from 'mongodb';
import { StoreError } from '../store.ts';
import { toStoreError } from './errors.ts';

/**
 * The read and write concerns that the `Store` guarantees depend on. They are set on the database object, so
 * that the URI cannot weaken them.
 */
const durability = (client: MongoClient): DbOptions => ({
  readPreference: 'primary',
  readConcern: new ReadConcern('majority'),
  writeConcern: { w: 'majority', journal: true, wtimeoutMS: client.writeConcern?.wtimeoutMS },
});

/**
 * Default timeouts, which the URI may override. The driver gets no limit for operations, since some are
 * legitimately slow. It interrupts them when a heartbeat goes unanswered for `heartbeatFrequencyMS` plus
 * `connectTimeoutMS`.
 */
const timeouts = {
  heartbeatFrequencyMS: 500,
  connectTimeoutMS: 1500,
  serverSelectionTimeoutMS: 1000,
  wtimeoutMS: 2500,
  // During a shard's outage, calls that have long been given up would otherwise queue for a connection without end.
  waitQueueTimeoutMS: 20_000,
};

/** The first connection is retried, so that the server still starts on a busy machine or during an election. */
const maxAttempts = 6;

export async function connect(uri: string): Promise<Db> {
  const unset = Object.entries(timeouts).filter(([name]) => !new RegExp(`[?&]${name}=`, 'i').test(uri));
  const client = newClient(withoutReadPreference(uri), Object.fromEntries(unset));
  for (let attempt = 1; ; attempt++) {
    try {
      await client.connect();
      return client.db(/^[^/]+\/\/[^/]+\/[^?]/.test(uri) ? undefined : 'recension', durability(client));
    } catch (error) {
      await client.close();
      const storeError = toStoreError(error);
      if (!(storeError instanceof StoreError)) throw cannotConnect(error);
      if (storeError.reason !== 'unreachable' || attempt === maxAttempts) throw storeError;
    }
  }
}

/** Whether the database is reached through a mongos. Any of its collections can then be sharded at any time. */
export async function isSharded(db: Db): Promise<boolean> {
  return (await db.command({ hello: 1 })).msg === 'isdbgrid';
}

/** The driver connects by the URI's read preference, and fails when no member meets it. */
function withoutReadPreference(uri: string): string {
  const start = uri.indexOf('?') + 1;
  if (start === 0) return uri;
  const options = uri.slice(start).split('&');
  const kept = options.filter((option) => !/^(readPreference(Tags)?|maxStalenessSeconds)=/i.test(option));
  return uri.slice(0, start) + kept.join('&');
}

function newClient(uri: string, options: MongoClientOptions): MongoClient {
  // Reject a password with unescaped characters. The driver would take part of it for a host, and name that
  // in errors.
  if (/^[^/]+\/\/.*[/?#@].*@/s.test(uri.replace(/([?&]\w+=)[^&]*/g, (_, name: string) => name)))
    throw invalidUri();
  try {
    return new MongoClient(uri, options);
  } catch {
    // Drop the driver's message, which may quote the URI and its password.
    throw invalidUri();
  }
}

const invalidUri = () =>
  new StoreError(
    'unusable',
    'The MongoDB URI is not valid. Check its options, and percent-encode any of : / ? # [ ] @ % in the password.',
  );

function cannotConnect(error: unknown): StoreError {
  return new StoreError(
    'unusable',
    `Cannot connect to MongoDB: ${error instanceof Error ? error.message : ''}`,
  );
}
