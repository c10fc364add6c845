import type { Json } from '../../json/value.ts';
import { formats } from './string-formats/index.ts';
import { keywordNames } from './keywords/index.ts';

/** Whether a keyword can refuse anything. Data often has members called `format`, `items` or `properties`. */
function canFail(name: string, value: Json): boolean {
  if (name === 'format') return typeof value === 'string' && formats.has(value);
  if (name === 'items') return (Array.isArray(value) ? value : [value]).some(checksAnything);
  if (name === 'properties' || name === 'dependencies')
    return (
      value instanceof Map && [...value.values()].some((each) => Array.isArray(each) || checksAnything(each))
    );
  if (name === 'required') return Array.isArray(value) && value.length > 0;
  return keywordNames.has(name);
}

const checksAnything = (schema: Json): boolean =>
  schema === false || (schema instanceof Map && [...schema].some(([name, value]) => canFail(name, value)));

/** Whether a schema has members and yet checks nothing, as when a data file is offered as a schema. */
export const looksLikeData = (schema: Json): boolean =>
  schema instanceof Map && schema.size > 0 && !checksAnything(schema);
