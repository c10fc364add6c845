// Access to localStorage that never throws, even if the storage is full or disabled.

/** The prefix of every key, since several servers can share an origin, each under its own path. */
const scope = `recension:${location.pathname}:`;

function attempt<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export const readStored = (key: string): string | undefined =>
  attempt((storage) => storage.getItem(scope + key)) ?? undefined;

/** Stores a value, or removes it if `undefined`. Returns whether that succeeded. */
export const writeStored = (key: string, value: string | undefined): boolean =>
  attempt((storage) => {
    if (value === undefined) storage.removeItem(scope + key);
    else storage.setItem(scope + key, value);
    return true;
  }) ?? false;

export const storedKeys = (prefix: string): string[] =>
  (attempt(Object.keys) ?? [])
    .filter((key) => key.startsWith(scope + prefix))
    .map((key) => key.slice(scope.length));
