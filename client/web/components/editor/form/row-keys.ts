import { createContext } from 'preact';

/** Keys for a container's rows that follow a value when it moves or is renamed, and the focus and folds with it. */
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

  /** Forgets an array's item, and moves those after it up. */
  drop(token: string): void {
    this.#keys.delete(token);
    const shift = (index: number) => String(index > Number(token) ? index - 1 : index);
    this.#keys = new Map([...this.#keys].map(([index, key]) => [shift(Number(index)), key]));
  }
}

export const RowsContext = createContext<RowKeys | undefined>(undefined);
