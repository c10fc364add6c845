import { say } from '../../../language/phrase.ts';
import { SchemaError, Validator } from '../../../server/validation/validator.ts';

export const validator = new Validator();

const asText = (json) => (typeof json === 'string' ? json : JSON.stringify(json));
const inWords = (violations) => violations.map(({ pointer, message }) => [pointer, say(message)]);
let saves = 0;

/**
 * Saves a schema as the server would, beside `stored` ones by URI, and returns a function that validates against it.
 * A string is JSON text, which can keep digits that a JavaScript number would lose.
 */
export async function save(schema, { assertFormat = true, stored = {} } = {}) {
  const text = asText(schema);
  const lookUp = async (uri) =>
    Object.hasOwn(stored, uri) ? { key: uri, text: asText(stored[uri]) } : undefined;
  const inspected = await validator.inspect(text, { assertFormat, lookUp });
  const references = inspected.references.map(({ uri, key }) => ({ uri, text: asText(stored[key]) }));
  const key = `version ${saves++}`;
  const load = async () => ({ text, assertFormat, references });
  return async (content) => inWords(await validator.validate(key, load, asText(content)));
}

export const faults = async (schema, content, options?) => (await save(schema, options))(content);

export const isValid = async (schema, content, options?) =>
  (await faults(schema, content, options)).length === 0;

/** Why a schema cannot be saved; empty if it can. */
export async function refusal(schema, options?) {
  try {
    await save(schema, options);
    return [];
  } catch (error) {
    if (error instanceof SchemaError) return inWords(error.violations);
    throw error;
  }
}
