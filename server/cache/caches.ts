import { LRUCache } from 'lru-cache';

const megabyte = 1024 * 1024;
const minute = 60_000;

// Under the promised second, which leaves time for the request that uses the value. Without the purge, an expired
// entry whose key is never asked for again would stay until newer entries pushed it out.
const shortLived = { max: 10_000, ttl: 750, ttlAutopurge: true };

/** The bound of every cache in the server. The architecture page gives each one's key and what invalidates it. */
export const cacheBounds = {
  replies: { maxSize: 16 * megabyte, maxEntrySize: megabyte },
  acceptHeaders: { max: 64 },
  contents: { maxSize: 16_000_000 },
  outlines: { max: 2000 },
  schemaRoles: { max: 1000 },
  statusCounts: { max: 1000 },
  agreements: { max: 50, maxSize: 64 * megabyte },
  identities: shortLived,
  settings: { ...shortLived, max: 1 },
  logPages: shortLived,
  passwordChecks: { max: 10_000, ttl: 10 * minute },
  foreignHeaders: { max: 10_000, ttl: 30 * minute, updateAgeOnGet: true },
  compiledSchemas: { max: 1000, maxSize: 48_000_000 },
  workerSchemas: { max: 100, maxSize: 4_000_000 },
  sqliteStatements: { max: 500 },
  signInFailures: { max: 30_000, ttl: 15 * minute },
  signInDelays: { max: 10_000 },
  requestCounts: { max: 10_000 },
  loggedFailures: { max: 100 },
} satisfies Record<string, LRUCache.Options<string, object, unknown>>;

export type CacheName = keyof typeof cacheBounds;

type Storable = object | string | number | boolean;

export type Cache<Value extends Storable> = LRUCache<string, Value>;

/** Makes a least-recently-used cache. One that is bounded by `maxSize` needs `sizeCalculation`, or a size with each entry. */
export const createCache = <Value extends Storable>(
  name: CacheName,
  options: { sizeCalculation?: (value: Value) => number } = {},
): Cache<Value> => new LRUCache<string, Value>({ ...cacheBounds[name], ...options });
