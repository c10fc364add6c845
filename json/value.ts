/** A number kept as it was spelled, since a double would round `9007199254740993` and shorten `1.10`. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

/**
 * A JSON object. It is a `Map` because a plain object reorders keys such as `"2"` and treats `"__proto__"`
 * specially.
 */
export type JsonObject = Map<string, Json>;

/**
 * A lossless JSON value. This library treats values as immutable, so they can share structure. One object may
 * therefore be in several versions and at several places: its identity says nothing of where it is.
 */
export type Json = null | boolean | string | JsonNumber | Json[] | JsonObject;

export type Container = Json[] | JsonObject;

export const isContainer = (value: Json | undefined): value is Container =>
  value instanceof Map || Array.isArray(value);
