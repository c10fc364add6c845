/** A number kept as it was spelled, since a double would round `9007199254740993` and shorten `1.10`. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

/** A map, because a plain object would reorder keys such as `"2"` and mistake `"__proto__"`. */
export type JsonObject = Map<string, Json>;

/** An exact JSON value. No function here changes one in place, so values may share their parts. */
export type Json = null | boolean | string | JsonNumber | Json[] | JsonObject;

export type Container = Json[] | JsonObject;

export const isContainer = (value: Json | undefined): value is Container =>
  value instanceof Map || Array.isArray(value);
