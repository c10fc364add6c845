import { type ArrayOptions, identify } from '../../../json/arrays/identity.ts';
import { Interner } from '../../../json/arrays/interner.ts';
import { ANY } from '../../../json/pattern.ts';
import { childPointer } from '../../../json/pointer.ts';
import type { SchemaGuide } from '../../../json/schema-guide.ts';
import { isContainer, type Json } from '../../../json/value.ts';
import { absent, type Category, categoryOf } from './categories.ts';
import { pairItems } from './pairing.ts';

type Maybe = Json | undefined;

/** What the editors gave to one field of a document. The items of a list share a field, as in `/spans/*`. */
export interface Rating {
  field: string;
  /** One for each editor. */
  values: Category[];
  /** For a set, each editor's tags. */
  tags?: Category[][];
  /** How many items had these same values. */
  count: number;
}

/** The editors' versions of one list of objects. */
interface ListRating {
  field: string;
  /** For each distinct item, each editor's version of it. */
  items: Category[][];
}

export interface Ratings {
  fields: Rating[];
  lists: ListRating[];
}

export const isDisputed = ({ values }: Rating): boolean => values.some((value) => value !== values[0]);

/** Whether no editor has the field, which is rated only for a set: all of them then agree on each of its tags. */
export const isLeftOut = ({ values }: Rating): boolean => values.every((value) => value === absent);

const isObject = (value: Maybe) => value instanceof Map;
const isArray = (value: Maybe) => Array.isArray(value);
const isPlainList = (items: Json[]) => !items.some(isContainer);

/** Compares the editors' contents of one document, field by field. An array without objects is one field. */
export function ratingsOf(contents: readonly Json[], schema: SchemaGuide, options: ArrayOptions): Ratings {
  const interner = new Interner();
  const fields = new Map<string, Rating>();
  const lists: ListRating[] = [];

  function rate(field: string, values: Category[], tags?: Category[][]): void {
    const key = JSON.stringify([field, values]);
    fields.set(key, { field, values, tags, count: (fields.get(key)?.count ?? 0) + 1 });
  }

  function rateSet(field: string, values: readonly Maybe[]): void {
    const tags = values.map((value) => (isArray(value) ? [...new Set(value.map(categoryOf))].sort() : []));
    rate(
      field,
      values.map((value, editor) => categoryOf(isArray(value) ? tags[editor] : value)),
      tags,
    );
  }

  function visitObjects(field: string, objects: Map<string, Json>[], guide: SchemaGuide): void {
    const sets = guide.propertyNames.filter((key) => guide.child(key).isSet);
    for (const key of new Set([...objects.flatMap((object) => [...object.keys()]), ...sets])) {
      const members = objects.map((object) => object.get(key));
      visit(childPointer(field, key), members, guide.child(key));
    }
  }

  function visitLists(field: string, arrays: Json[][], guide: SchemaGuide): void {
    const rows = pairItems(arrays, identify(arrays, field, options, interner), interner);
    lists.push({ field, items: rows.map((versions) => versions.map(categoryOf)) });
    for (const versions of rows) visit(childPointer(field, ANY), versions, guide.at(`/${ANY}`));
  }

  function visit(field: string, values: readonly Maybe[], guide: SchemaGuide): void {
    const objects = values.map((value) => (value === undefined ? new Map<string, Json>() : value));
    const arrays = values.map((value) => (value === undefined ? [] : value));
    if (objects.every(isObject) && objects.some(({ size }) => size > 0)) visitObjects(field, objects, guide);
    else if (arrays.every(isArray) && arrays.some((items) => items.some(isObject)))
      visitLists(field, arrays, guide);
    else if (guide.isSet && arrays.filter(isArray).every(isPlainList)) rateSet(field, values);
    else rate(field, values.map(categoryOf));
  }

  visit('', contents, schema);
  return { fields: [...fields.values()], lists };
}
