export type JsonSchema = Readonly<Record<string, unknown>>;

/**
 * An object's members, each with its JSON Schema. A name that ends in `?` is optional. In a resource's shape, that
 * includes every member that its summary lacks.
 */
export type Shape = Readonly<Record<string, JsonSchema>>;

/** A shape with exactly the members of a type, so that the compiler keeps the two in step. */
export type ShapeOf<Value> = {
  readonly [Name in keyof Value & string as undefined extends Value[Name] ? `${Name}?` : Name]-?: JsonSchema;
};

function object(shape: Shape): JsonSchema {
  const members = Object.entries(shape).map(([name, schema]) => [name.replace(/\?$/, ''), schema] as const);
  const required = Object.keys(shape).filter((name) => !name.endsWith('?'));
  return { type: 'object', required, properties: Object.fromEntries(members) };
}

/** Builders for the JSON Schemas in a shape: `{ id: a.uuid, 'roles?': a.listOf(a.text) }`. */
export const a = {
  text: { type: 'string' },
  flag: { type: 'boolean' },
  number: { type: 'number' },
  count: { type: 'integer', minimum: 0 },
  uuid: { type: 'string', format: 'uuid' },
  time: { type: 'string', format: 'date-time' },
  pointer: { type: 'string', format: 'json-pointer' },
  json: {},
  object,
  choice: (...values: readonly string[]): JsonSchema => ({ enum: values }),
  constant: (value: string | boolean): JsonSchema => ({ const: value }),
  anyOf: (...schemas: readonly JsonSchema[]): JsonSchema => ({ anyOf: schemas }),
  listOf: (items: JsonSchema): JsonSchema => ({ type: 'array', items }),
  mapOf: (values: JsonSchema): JsonSchema => ({ type: 'object', additionalProperties: values }),
  nullOr: (schema: JsonSchema): JsonSchema => ({ anyOf: [{ type: 'null' }, schema] }),
};
