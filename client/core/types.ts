/** The data of a resource whose type is not declared. */
export type Data = Record<string, unknown>;

/**
 * A type may say where its relations lead, in a `_links` member that exists for the compiler alone.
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
