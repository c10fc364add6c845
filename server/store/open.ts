import { restoreMarkId } from './marks.ts';
import { StoreError, type Store } from './store.ts';

interface OpenOptions {
  /** Fails instead of creating a store, so that a mistyped location is noticed. */
  mustExist?: boolean;
  /** Also opens a store in which a restore has not finished. */
  forRestore?: boolean;
  /** Called before a store of an earlier format is changed. If it throws, the store is left as it is. */
  beforeUpgrade?: (store: Pick<Store, 'marks' | 'users'>) => Promise<void> | void;
}

export const isMongoUri = (location: string): boolean => /^mongodb(\+srv)?:\/\//.test(location);

/**
 * Opens the store at a file path (SQLite) or a MongoDB URI. Sets it up if it is empty, and upgrades its tables and
 * rows if they are of an earlier format.
 */
export async function openStore(location: string, options: OpenOptions = {}): Promise<Store> {
  const store = await openBackEnd(location, options.mustExist ?? false);
  try {
    if (!options.forRestore && (await store.marks.get(restoreMarkId))) {
      throw new StoreError(
        'unusable',
        'A restore into this store has not finished. If it was cut short, run “recension restore” again.',
      );
    }
    if (!store.upgrade.isNeeded) return store;
    await options.beforeUpgrade?.(store);
    await store.upgrade.start();
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

/** Imports the back end lazily, so that only the driver in use is loaded. */
async function openBackEnd(location: string, mustExist: boolean): Promise<Store> {
  if (isMongoUri(location)) {
    const { openMongo } = await import('./mongo/store.ts');
    return openMongo(location, mustExist);
  }
  // A mistyped URI must not become a file name. The message leaves it out, since it may hold a password.
  if (location === '' || location.includes('://') || /^mongodb(\+srv)?:/i.test(location)) {
    throw new StoreError(
      'unusable',
      'A store is a file path, or a URI that starts with mongodb:// or mongodb+srv://.',
    );
  }
  const { openSqlite } = await import('./sqlite/store.ts');
  return openSqlite(location, mustExist);
}
