import { createContext } from 'preact';

/**
 * Stable Preact keys for the rows of an object or array. A key follows its value through moves and renames,
 * so focus and folding are preserved.
 */
export class RowKeys {
  #keys = new Map<string, number>();
  #issued = 0;

  of(token: string): number {
    const key = this.#keys.get(token) ?? this.#issued++;
    this.#keys.set(token, key);
    return key;
  }

  exchange(token: string, other: string): void {
    const [key, otherKey] = [this.of(token), this.of(other)];
    this.#keys.set(token, otherKey).set(other, key);
  }

  /** Drops a removed array item's key, and shifts the later keys down by one index. */
  drop(token: string): void {
    this.#keys.delete(token);
    const shift = (index: number) => String(index > Number(token) ? index - 1 : index);
    this.#keys = new Map([...this.#keys].map(([index, key]) => [shift(Number(index)), key]));
  }
}

export const RowsContext = createContext<RowKeys | undefined>(undefined);
