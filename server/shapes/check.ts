import { Ajv2020, type ErrorObject, type ValidateFunction } from 'ajv/dist/2020.js';
import type { JsonSchema } from './shape.ts';

// Formats only document a shape here. The shapes are our own, so they need no check against the metaschema.
const ajv = new Ajv2020({
  validateFormats: false,
  validateSchema: false,
  meta: false,
  allowUnionTypes: true,
  verbose: true,
});

export interface Checker<Value> {
  accepts: (value: unknown) => value is Value;
  /** The first thing that is wrong with the value, if anything is. */
  errorIn: (value: unknown) => ErrorObject | undefined;
}

/**
 * Checks values against a shape that the server itself defines, and compiles the check on first use.
 * Users' content never comes here, since ajv rounds numbers: `validation/` judges that.
 */
export function checkerOf<Value>(schema: JsonSchema): Checker<Value> {
  let validate: ValidateFunction<Value> | undefined;
  const compiled = () => (validate ??= ajv.compile<Value>(schema));
  return {
    accepts: (value: unknown): value is Value => compiled()(value),
    errorIn: (value: unknown) => (compiled()(value) ? undefined : compiled().errors?.[0]),
  };
}
