import { childPointer } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import type { ValidationError } from '../../components/editor/index.ts';
import { asList, declaredKeys } from '../../components/editor/schema/keywords.ts';
import type { SchemaRegistry } from '../../components/editor/schema/registry.ts';
import { isHidden } from '../../components/editor/schema/subschemas.ts';
import { Place } from '../document/review/place.ts';

/**
 * The pointer of the field that an editor most likely came for: one with an error, or else a required one that is
 * missing, or else a choice.
 */
export function firstField(
  registry: SchemaRegistry,
  content: Json,
  errors: readonly ValidationError[] = [],
): string | undefined {
  const faulty = errors.find(({ pointer }) => pointer !== '');
  if (faulty || !(content instanceof Map)) return faulty?.pointer;

  const root = Place.root(registry, content);
  const required = root.subschemas.flatMap((schema) => asList(schema.get('required')));
  const fields = [...declaredKeys(root.subschemas)]
    .map((key) => root.child(key))
    .filter((field) => !field.isReadOnly && !isHidden(field.subschemas));
  const missing = fields.filter(({ value }) => value === undefined);
  const first =
    missing.find(({ token }) => required.includes(token)) ??
    [...missing, ...fields].find(({ choices = [] }) => choices.length > 1);
  return first && childPointer('', first.token);
}
