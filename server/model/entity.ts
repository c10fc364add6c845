export interface Named {
  readonly id: string;
  readonly name: string;
}

/**
 * The entities that identify a resource, such as `{ schema, document, role }`. A layout builds a URI from their ids
 * or names.
 */
export type Keys = Readonly<Record<string, Named | undefined>>;

/** The same keys as they arrive in a request: each is a name or an id. */
export type Params = Readonly<Record<string, string | undefined>>;

/** A schema, document, user or other object of the model, as one user sees it. */
export interface Entity<Kind extends string = string> extends Named {
  readonly kind: Kind;
  readonly keys: Keys;
}

/** A key whose id and name are the same text, so that it reads alike in every layout. */
export const fixedKey = (text: string): Named => ({ id: text, name: text });
