/** Counts by key. A negative amount takes back an earlier one, and a key whose count is 0 is forgotten. */
export class Counter<Key> extends Map<Key, number> {
  add(key: Key, amount: number): void {
    const count = (this.get(key) ?? 0) + amount;
    if (count === 0) this.delete(key);
    else this.set(key, count);
  }

  get total(): number {
    let sum = 0;
    for (const count of this.values()) sum += count;
    return sum;
  }
}

const maxCategories = 500;

/**
 * A counter in bounded memory. Once it is full it ignores new keys for good, so the counts that it has stay exact.
 * It has room for twice the limit, so that it can lose many keys and still know that there are too many.
 */
export class BoundedCounter extends Counter<string> {
  #isFull = false;

  override add(key: string, amount: number): void {
    if (!this.has(key)) this.#isFull ||= this.size === 2 * maxCategories;
    if (this.has(key) || !this.#isFull) super.add(key, amount);
  }

  get hasTooMany(): boolean {
    return this.size > maxCategories;
  }

  /** Whether so much was taken back that the ignored keys matter again. */
  get needsRecount(): boolean {
    return this.#isFull && !this.hasTooMany;
  }
}
