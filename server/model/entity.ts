export interface Named {
  readonly id: string;
  readonly name: string;
}

/** Where a thing stands, such as `{ schema, document, role }`. A layout makes a URI of the ids or of the names. */
export type Keys = Readonly<Record<string, Named | undefined>>;

/** The same as somebody asks for it: each key is a name or an id. */
export type Params = Readonly<Record<string, string | undefined>>;

/** Something that the user may see. */
export interface Entity<Kind extends string = string> extends Named {
  readonly kind: Kind;
  readonly keys: Keys;
}

/** For things that are addressed by the same text in every layout. */
export const fixedKey = (text: string): Named => ({ id: text, name: text });
