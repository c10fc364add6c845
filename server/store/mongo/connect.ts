import { MongoClient, ReadConcern, type Db, type DbOptions, type MongoClientOptions } from 'mongodb';
import { StoreError } from '../store.ts';
import { explain } from './failure.ts';

/** What the store's promises rest on. Set on the database, where they win over the URI. */
const durability = (client: MongoClient): DbOptions => ({
  readPreference: 'primary',
  readConcern: new ReadConcern('majority'),
  writeConcern: { w: 'majority', journal: true, wtimeoutMS: client.writeConcern?.wtimeoutMS },
});

/**
 * The URI may change these. Operations have no time limit, since some are rightly slow. Instead the driver
 * interrupts them when its heartbeat has gone unanswered for the sum of the first two.
 */
const timeouts = {
  heartbeatFrequencyMS: 500,
  connectTimeoutMS: 1500,
  serverSelectionTimeoutMS: 1000,
  wtimeoutMS: 2500,
};

/** The first contact is slower than later ones, and a server should still start on a busy machine or in an election. */
const attempts = 6;

export async function connect(uri: string): Promise<Db> {
  const unset = Object.entries(timeouts).filter(([name]) => !new RegExp(`[?&]${name}=`, 'i').test(uri));
  const client = newClient(uri, Object.fromEntries(unset));
  for (let attempt = 1; ; attempt++) {
    try {
      await client.connect();
      return client.db(/^[^/]+\/\/[^/]+\/[^?]/.test(uri) ? undefined : 'recension', durability(client));
    } catch (error) {
      await client.close();
      const failure = explain(error);
      if (!(failure instanceof StoreError)) throw cannotConnect(error);
      if (failure.reason !== 'unreachable' || attempt === attempts) throw failure;
    }
  }
}

function newClient(uri: string, options: MongoClientOptions): MongoClient {
  // An unescaped character in a password makes part of it look like a host, which errors would then name.
  if (/^[^/]+\/\/.*[/?#@].*@/s.test(uri.replace(/([?&]\w+=)[^&]*/g, (_, name: string) => name)))
    throw malformed();
  try {
    return new MongoClient(uri, options);
  } catch {
    // The driver's own message may quote the URI.
    throw malformed();
  }
}

const malformed = () =>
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
