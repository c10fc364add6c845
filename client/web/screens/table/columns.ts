import { childPointer, indexOf, parsePointer } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import {
  asText,
  declaredKeys,
  keywordValue,
  itemSchemas,
  type JsonType,
  memberSchemas,
} from '../../components/editor/schema/keywords.ts';
import type { SchemaRegistry } from '../../components/editor/schema/registry.ts';
import { type Choice, shapeOf } from '../../components/editor/schema/shape.ts';
import {
  flatten,
  isHidden,
  isReadOnly,
  possibleSubschemas,
} from '../../components/editor/schema/subschemas.ts';
import { t, tr } from '../../language.ts';

/** What the schema says about one field of every document. */
export interface Column {
  pointer: string;
  title: string;
  types: JsonType[];
  /** Set when every allowed value can be listed. */
  choices?: Choice[];
  isHidden: boolean;
  isReadOnly: boolean;
}

/** Limits on the suggested fields, since a schema can be recursive or have thousands of properties. */
const maxDepth = 3;
const maxSuggestions = 300;

/** The pointers of the properties that the schema declares, depth first, in the schema's order. */
export function declaredPointers(registry: SchemaRegistry): string[] {
  const found: string[] = [];
  function visit(schemas: readonly Json[], pointer: string, depth: number) {
    const subschemas = possibleSubschemas(registry, schemas);
    for (const key of declaredKeys(subschemas)) {
      found.push(childPointer(pointer, key));
      if (depth < maxDepth && found.length < maxSuggestions) {
        visit(memberSchemas(subschemas, key), childPointer(pointer, key), depth + 1);
      }
    }
  }
  visit([registry.root], '', 1);
  return found;
}

export function columnAt(registry: SchemaRegistry, pointer: string): Column {
  let schemas: readonly Json[] = [registry.root];
  const ancestors = [...flatten(registry, schemas)];
  const titles = parsePointer(pointer).map((token) => {
    const subschemas = possibleSubschemas(registry, schemas);
    const items = indexOf(token) >= 0 ? itemSchemas(subschemas, indexOf(token)) : [];
    schemas = items.length > 0 ? items : memberSchemas(subschemas, token);
    const own = flatten(registry, schemas);
    ancestors.push(...own);
    return asText(keywordValue(own, 'title')) ?? (token || '""');
  });
  // The schemas may come from different branches of a union, so compute each one's shape separately and allow
  // any of them.
  const shapes = (schemas.length > 0 ? schemas : [true]).map((schema) =>
    shapeOf(registry, [schema], undefined),
  );
  const isListed = shapes.every(({ choices }) => choices);
  return {
    pointer,
    title: titles.join(' › ') || tr(t`The whole content`),
    types: [...new Set(shapes.flatMap(({ variants }) => variants.map(({ type }) => type)))],
    choices: isListed ? shapes.flatMap(({ choices = [] }) => choices) : undefined,
    isHidden: isHidden(ancestors),
    isReadOnly: isReadOnly(ancestors),
  };
}

/** The fields to choose from: those that the schema declares, and those that some documents have besides. */
export function availableColumns(registry: SchemaRegistry, samples: readonly Json[]): Column[] {
  const original = samples.flatMap((sample) => (sample instanceof Map ? [...sample.keys()] : []));
  const pointers = new Set([
    ...declaredPointers(registry),
    ...original.slice(0, maxSuggestions).map((key) => childPointer('', key)),
  ]);
  return [...(pointers.size > 0 ? pointers : [''])]
    .map((pointer) => columnAt(registry, pointer))
    .filter((column) => !column.isHidden);
}

const defaultColumnCount = 5;

/** The columns shown until the user chooses: the first few fields with scalar values. */
export function defaultColumns(available: readonly Column[]): Column[] {
  const plain = available.filter(({ types }) =>
    types.some((type) => !['object', 'array', 'null'].includes(type)),
  );
  return (plain.length > 0 ? plain : available).slice(0, defaultColumnCount);
}
