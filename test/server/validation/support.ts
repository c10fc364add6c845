import { translate } from '../../../language/phrase.ts';
import { SchemaError, Validator } from '../../../server/validation/validator.ts';

export const validator = new Validator();

const asText = (json) => (typeof json === 'string' ? json : JSON.stringify(json));
const inEnglish = (violations) => violations.map(({ pointer, message }) => [pointer, translate(message)]);
let saves = 0;

/**
 * Saves a schema as the server would, beside `stored` ones by URI, and returns a function that validates against it.
 * A string is JSON text, which can keep digits that a JavaScript number would lose.
 */
export async function saveSchema(schema, { assertFormat = true, stored = {} } = {}) {
  const text = asText(schema);
  const lookUp = async (uri) =>
    Object.hasOwn(stored, uri) ? { key: uri, text: asText(stored[uri]) } : undefined;
  const inspected = await validator.inspect(text, { assertFormat, lookUp });
  const references = inspected.references.map(({ uri, key }) => ({ uri, text: asText(stored[key]) }));
  const key = `version ${saves++}`;
  const load = async () => ({ text, assertFormat, references });
  return async (content) => inEnglish(await validator.validate(key, load, asText(content)));
}

export const violationsOf = async (schema, content, options?) => (await saveSchema(schema, options))(content);

export const isValid = async (schema, content, options?) =>
  (await violationsOf(schema, content, options)).length === 0;

/** The violations that keep a schema from being saved, if any. */
export async function schemaViolations(schema, options?) {
  try {
    await saveSchema(schema, options);
    return [];
  } catch (error) {
    if (error instanceof SchemaError) return inEnglish(error.violations);
    throw error;
  }
}
