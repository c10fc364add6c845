import { childPointer, indexOf, parsePointer } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import {
  asText,
  declaredKeys,
  firstOf,
  itemSchemas,
  type JsonType,
  memberSchemas,
} from '../../components/editor/schema/keywords.ts';
import type { Library } from '../../components/editor/schema/registry.ts';
import { flatten, isHidden, isReadOnly, possibleParts } from '../../components/editor/schema/subschemas.ts';
import { type Choice, shapeOf } from '../../components/editor/schema/shape.ts';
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

/** A schema can refer to itself, and a wide one has thousands of fields. */
const deepest = 3;
const mostOffered = 300;

/** The pointers of the properties that the schema declares, in its order, and each followed by those inside it. */
export function declaredPointers(library: Library): string[] {
  const found: string[] = [];
  function visit(schemas: readonly Json[], pointer: string, depth: number) {
    const parts = possibleParts(library, schemas);
    for (const key of declaredKeys(parts)) {
      found.push(childPointer(pointer, key));
      if (depth < deepest && found.length < mostOffered) {
        visit(memberSchemas(parts, key), childPointer(pointer, key), depth + 1);
      }
    }
  }
  visit([library.root], '', 1);
  return found;
}

export function columnAt(library: Library, pointer: string): Column {
  let schemas: readonly Json[] = [library.root];
  const onTheWay = [...flatten(library, schemas)];
  const titles = parsePointer(pointer).map((token) => {
    const parts = possibleParts(library, schemas);
    const items = indexOf(token) >= 0 ? itemSchemas(parts, indexOf(token)) : [];
    schemas = items.length > 0 ? items : memberSchemas(parts, token);
    const own = flatten(library, schemas);
    onTheWay.push(...own);
    return asText(firstOf(own, 'title')) ?? (token || '""');
  });
  // Of several schemas, each may be from another branch of a union, so none of them binds every document.
  const shapes = (schemas.length > 0 ? schemas : [true]).map((schema) =>
    shapeOf(library, [schema], undefined),
  );
  const isListed = shapes.every(({ choices }) => choices);
  return {
    pointer,
    title: titles.join(' › ') || tr(t`The whole content`),
    types: [...new Set(shapes.flatMap(({ variants }) => variants.map(({ type }) => type)))],
    choices: isListed ? shapes.flatMap(({ choices = [] }) => choices) : undefined,
    isHidden: isHidden(onTheWay),
    isReadOnly: isReadOnly(onTheWay),
  };
}

/** The fields to choose from: those that the schema declares, and those that some documents have besides. */
export function offeredColumns(library: Library, samples: readonly Json[]): Column[] {
  const seen = samples.flatMap((sample) => (sample instanceof Map ? [...sample.keys()] : []));
  const pointers = new Set([
    ...declaredPointers(library),
    ...seen.slice(0, mostOffered).map((key) => childPointer('', key)),
  ]);
  return [...(pointers.size > 0 ? pointers : [''])]
    .map((pointer) => columnAt(library, pointer))
    .filter((column) => !column.isHidden);
}

const usualCount = 5;

/** Until somebody chooses, the first few that hold plain values. */
export function usualColumns(offered: readonly Column[]): Column[] {
  const plain = offered.filter(({ types }) =>
    types.some((type) => !['object', 'array', 'null'].includes(type)),
  );
  return (plain.length > 0 ? plain : offered).slice(0, usualCount);
}
