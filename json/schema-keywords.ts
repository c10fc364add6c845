/** JSON Schema's keywords whose value is an object with a schema under each name. */
export const holdNamedSchemas: ReadonlySet<string> = new Set([
  '$defs',
  'definitions',
  'dependencies',
  'dependentSchemas',
  'patternProperties',
  'properties',
]);
