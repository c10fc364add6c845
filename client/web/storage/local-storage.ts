/** The browser's own storage, which can be full or switched off. */

// Several servers can share an origin, each under its own path.
const scope = `recension:${location.pathname}:`;

function attempt<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export const recall = (key: string): string | undefined =>
  attempt((storage) => storage.getItem(scope + key)) ?? undefined;

/** Gives whether it worked. `undefined` forgets. */
export const remember = (key: string, value: string | undefined): boolean =>
  attempt((storage) => {
    if (value === undefined) storage.removeItem(scope + key);
    else storage.setItem(scope + key, value);
    return true;
  }) ?? false;

export const keysUnder = (prefix: string): string[] =>
  (attempt(Object.keys) ?? [])
    .filter((key) => key.startsWith(scope + prefix))
    .map((key) => key.slice(scope.length));
