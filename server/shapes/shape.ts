export type JsonSchema = Readonly<Record<string, unknown>>;

/** The members of a state. A name that ends in `?` may be absent, as all are that the summary lacks. */
export type Shape = Readonly<Record<string, JsonSchema>>;

function object(shape: Shape): JsonSchema {
  const members = Object.entries(shape).map(([name, schema]) => [name.replace(/\?$/, ''), schema] as const);
  const required = Object.keys(shape).filter((name) => !name.endsWith('?'));
  return { type: 'object', required, properties: Object.fromEntries(members) };
}

/** The words of a shape: `{ id: a.uuid, 'roles?': a.listOf(a.text) }`. */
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
  listOf: (items: JsonSchema): JsonSchema => ({ type: 'array', items }),
  mapOf: (values: JsonSchema): JsonSchema => ({ type: 'object', additionalProperties: values }),
  nullOr: (schema: JsonSchema): JsonSchema => ({ anyOf: [{ type: 'null' }, schema] }),
};
