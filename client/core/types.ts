/** The data of a resource whose type is not declared. */
export type Data = Record<string, unknown>;

/**
 * The relations that a resource type declares in `_links`. That member exists only for type inference, never at
 * run time.
 *
 * @example
 * interface Shop { name: string; _links?: { orders: Collection<Order> } }
 */
type Relations<T> = T extends { _links?: infer Links } ? Links : unknown;

export type Relation<T> = keyof Relations<T> & string;
export type Related<T, R> = R extends keyof Relations<T> ? Relations<T>[R] : Data;

export interface Collection<Item> {
  _links?: { item: Item; search: Collection<Item> };
}
