import { Database } from './driver.ts';
import { foreignStoreError } from '../format.ts';
import { StoreError } from '../store.ts';

/** SQLite's extended result code, such as `SQLITE_BUSY_RECOVERY`. Empty for any other error. */
export const codeOf = (error: unknown): string => (error instanceof Database.SqliteError ? error.code : '');

export const isBusy = (error: unknown): boolean => /^SQLITE_(BUSY|LOCKED|PROTOCOL)/.test(codeOf(error));

/** Converts a problem with the database file into a `StoreError`. Other errors are bugs, and pass through. */
export function toStoreError(cause: unknown, path: string): Error {
  const error = cause instanceof Error ? cause : new Error(String(cause));
  const code = codeOf(error);
  const storeError = (reason: StoreError['reason'], message: string) =>
    new StoreError(reason, message, { cause });

  if (isBusy(error)) return storeError('unreachable', `Another process keeps ${path} locked.`);
  if (/^SQLITE_(FULL|IOERR_SHMSIZE)/.test(code))
    return storeError('full', `The disk that holds ${path} is full.`);
  if (code === 'SQLITE_NOTADB') return foreignStoreError(path);
  if (code.startsWith('SQLITE_CORRUPT'))
    return storeError('unusable', `${path} is damaged. Restore it from a backup.`);
  if (/^SQLITE_(READONLY|CANTOPEN|PERM|IOERR)/.test(code) || 'syscall' in error) {
    return storeError('unusable', `Cannot use ${path} for reading and writing: ${error.message}.`);
  }
  return error;
}
