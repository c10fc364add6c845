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
const duplicateKey = 11000;
const outOfDiskSpace = 14031;
/** A server is out of reach, shutting down or no longer the primary, or too few members confirm a write. */
const passingTrouble = new Set<unknown>([
  6, 7, 50, 64, 89, 91, 134, 189, 262, 9001, 10107, 11600, 11602, 13435, 13436,
]);
/** The user is unknown, or lacks a right. */
const refusals = new Set<unknown>([13, 18, 8000]);

const connectionErrors = [
  MongoNetworkError,
  MongoServerSelectionError,
  MongoWriteConcernError,
  MongoNotConnectedError,
  MongoClientClosedError,
  MongoTopologyClosedError,
];

/** Turns trouble with the database into a `StoreFailure`, and leaves mistakes in the program as they are. */
export function explain(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const code = error instanceof MongoServerError ? error.code : undefined;
  const failure = (reason: StoreError['reason'], summary: string) =>
    new StoreError(reason, `${summary}: ${error.message}`);

  if (code === outOfDiskSpace) return failure('full', "MongoDB's disk is full");
  if (refusals.has(code)) return failure('unusable', 'MongoDB refuses access');
  if (
    passingTrouble.has(code) ||
    connectionErrors.some((kind) => error instanceof kind) ||
    isUnconfirmed(error)
  ) {
    return failure('unreachable', 'MongoDB is not available');
  }
  return error;
}

export function rethrow(error: unknown): never {
  throw explain(error);
}

/**
 * A server waits for the write concern even when it refuses a duplicate. So unless that wait failed,
 * the row that won is on a majority's disks, and the next read sees it.
 */
export const isDuplicate = (error: unknown): boolean =>
  error instanceof MongoServerError && error.code === duplicateKey && !isUnconfirmed(error);

/** The positions that a bulk insert refused as duplicates. Throws if it failed in any other way. */
export function duplicatesIn(error: unknown): Set<number> {
  if (!(error instanceof MongoBulkWriteError) || !isDuplicate(error)) rethrow(error);
  const refused: WriteError[] = error.result.getWriteErrors();
  const other = refused.find(({ code }) => code !== duplicateKey);
  if (other) rethrow(new MongoServerError({ code: other.code, message: other.errmsg }));
  return new Set(refused.map(({ index }) => index));
}

/** A bulk write wraps the errors that leave its outcome unknown, such as a broken connection. */
function isUnconfirmed(error: Error): boolean {
  if (!(error instanceof MongoBulkWriteError)) return error instanceof MongoWriteConcernError;
  if (error.result.getWriteConcernError()) return true;
  return connectionErrors.some((kind) => error.errorResponse instanceof kind);
}
