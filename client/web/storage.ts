/** The browser's own storage, which can be full or switched off. */

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`recension:${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Gives whether it worked. `undefined` forgets. */
export function remember(key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) localStorage.removeItem(`recension:${key}`);
    else localStorage.setItem(`recension:${key}`, value);
    return true;
  } catch {
    return false;
  }
}
