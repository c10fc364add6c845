import { StoreFailure, type Store } from './store.ts';

/**
 * Opens the store at a file path (SQLite) or a MongoDB URI, and sets it up if it is empty.
 * Only the driver in use is loaded.
 */
export async function openStore(location: string): Promise<Store> {
  if (/^mongodb(\+srv)?:\/\//.test(location)) {
    const { openMongo } = await import('./mongo/store.ts');
    return openMongo(location);
  }
  // A mistyped URI must not become a file's name, nor be repeated: it may hold a password.
  if (location === '' || location.includes('://') || /^mongodb(\+srv)?:/i.test(location)) {
    throw new StoreFailure(
      'unusable',
      'A store is a file path, or a URI that starts with mongodb:// or mongodb+srv://.',
    );
  }
  const { openSqlite } = await import('./sqlite/store.ts');
  return openSqlite(location);
}
