import {
  MongoBulkWriteError,
  MongoClientClosedError,
  MongoNetworkError,
  MongoNotConnectedError,
  MongoServerError,
  MongoServerSelectionError,
  MongoTopologyClosedError,
  MongoWriteConcernError,
  type WriteError,
} from 'mongodb';
import { StoreError } from '../store.ts';

// The server's codes: https://www.mongodb.com/docs/manual/reference/error-codes/
const indexNotFound = 27;
const duplicateKey = 11000;
const outOfDiskSpace = 14031;
/** A server is out of reach, shutting down or no longer the primary, or too few members confirm a write or a read. */
const transientCodes = new Set<unknown>([
  6, 7, 50, 64, 89, 91, 134, 187, 189, 262, 9001, 10107, 11600, 11602, 13435, 13436,
]);
/** A mongos has lost a shard or its reply, or gave up following chunks that keep moving. */
const shardingCodes = new Set<unknown>([24, 43, 63, 71, 82, 83, 150, 175, 202, 249, 384, 13388]);
/** The user is unknown, or lacks a right. */
const accessDeniedCodes = new Set<unknown>([13, 18, 8000]);

const connectionErrors = [
  MongoNetworkError,
  MongoServerSelectionError,
  MongoWriteConcernError,
  MongoNotConnectedError,
  MongoClientClosedError,
  MongoTopologyClosedError,
];

/** The driver does not export the class of the error for a connection that took too long to become free. */
const isConnectionError = (error: unknown) =>
  connectionErrors.some((kind) => error instanceof kind) ||
  (error instanceof Error && error.name === 'MongoWaitQueueTimeoutError');

/** Converts a problem with the database into a `StoreError`. Other errors are bugs, and pass through. */
export function toStoreError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const code = error instanceof MongoServerError ? error.code : undefined;
  const storeError = (reason: StoreError['reason'], summary: string) =>
    new StoreError(reason, `${summary}: ${error.message}`);

  if (code === outOfDiskSpace) return storeError('full', "MongoDB's disk is full");
  if (accessDeniedCodes.has(code)) return storeError('unusable', 'MongoDB refuses access');
  if (
    transientCodes.has(code) ||
    shardingCodes.has(code) ||
    isConnectionError(error) ||
    isUnconfirmed(error)
  ) {
    return storeError('unreachable', 'MongoDB is not available');
  }
  return error;
}

export function rethrow(error: unknown): never {
  throw toStoreError(error);
}

/** Whether a read lost its server on the way, so that a second try may find another. */
export const isInterrupted = (error: unknown): boolean =>
  error instanceof MongoNetworkError || (error instanceof MongoServerError && transientCodes.has(error.code));

export const isMissingIndex = (error: unknown): boolean =>
  error instanceof MongoServerError && error.code === indexNotFound;

/**
 * Whether a write failed only on a duplicate key. MongoDB waits for the write concern even then, so the
 * existing row is on a majority's disks, and the next read sees it.
 */
export const isDuplicate = (error: unknown): boolean =>
  error instanceof MongoServerError && error.code === duplicateKey && !isUnconfirmed(error);

/**
 * The positions of the duplicates in a failed bulk insert. Throws if the insert failed for any other reason.
 */
export function duplicatesIn(error: unknown): Set<number> {
  if (!(error instanceof MongoBulkWriteError) || !isDuplicate(error)) rethrow(error);
  const writeErrors: WriteError[] = error.result.getWriteErrors();
  const other = writeErrors.find(({ code }) => code !== duplicateKey);
  if (other) rethrow(new MongoServerError({ code: other.code, message: other.errmsg }));
  return new Set(writeErrors.map(({ index }) => index));
}

/**
 * Whether a write's outcome is unknown, after a failed write concern or a broken connection. A bulk write
 * wraps both kinds of error in its own.
 */
function isUnconfirmed(error: Error): boolean {
  if (!(error instanceof MongoBulkWriteError)) return error instanceof MongoWriteConcernError;
  if (error.result.getWriteConcernError()) return true;
  return isConnectionError(error.errorResponse);
}
