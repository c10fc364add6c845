import { Interner } from '../../../json/arrays/interner.ts';
import { equal } from '../../../json/equal.ts';
import { covers, hide } from '../../../json/mask.ts';
import type { merge } from '../../../json/merge.ts';
import { valueAt } from '../../../json/pointer.ts';
import type { SchemaGuide } from '../../../json/schema-guide.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { patternsWithin } from '../documents/field-rules.ts';
import { equalWhenMasked, maskedText } from './masked.ts';

type Merged = ReturnType<typeof merge>;

/** A place that a user can decide on. Its values are JSON text, with hidden parts included. */
export interface Decidable {
  pointer: string;
  /** The pointer that field rules are matched against. A deleted item's has its index in the base. */
  place: string;
  base: string | undefined;
}

export interface Conflict extends Decidable {
  values: (string | undefined)[];
  /** The values as the user may see them. Absent if no part of them can be hidden. */
  shown?: Pick<Conflict, 'base' | 'values'>;
  /** The indexes of the sides that agree in all that the user can see, the largest group first. */
  groups: number[][];
}

export interface Change extends Decidable {
  op: Merged['changes'][number]['op'];
  value: string | undefined;
  /** The values as the user may see them. Absent if no part of them can be hidden. */
  shown?: Pick<Change, 'base' | 'value'>;
  /** The indexes of the sides that made the change. */
  by: number[];
  /** Whether the change only adds, deletes or moves whole items of an array. */
  isOfItems: boolean;
  /** Whether some side still has the base's value. */
  isBaseOnSide: boolean;
}

const textOf = (value: Json | undefined) => (value === undefined ? undefined : stringify(value));

const parentOf = (pointer: string) => pointer.slice(0, pointer.lastIndexOf('/'));

const isItem = (content: Json, pointer: string) =>
  pointer !== '' && Array.isArray(valueAt(content, parentOf(pointer)));

/** How the pointer of a deleted item ends: `/-2`, or `/-2.4` if items of two merge bases had that index. */
const deletedItem = /\/-(\d+)(?:\.\d+)?$/;

function decidable({ pointer, base }: Merged['conflicts'][number], content: Json): Decidable {
  const place = isItem(content, pointer) ? pointer.replace(deletedItem, '/$1') : pointer;
  return { pointer, place, base: textOf(base) };
}

function equalAsSets(a: Json | undefined, b: Json | undefined): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return equal(a, b);
  const interner = new Interner();
  const idsOf = (items: Json[]) => new Set(items.map((item) => interner.idOf(item)));
  const [first, second] = [idsOf(a), idsOf(b)];
  return first.size === second.size && [...first].every((id) => second.has(id));
}

function groupsOf(values: (Json | undefined)[], agree: typeof equalAsSets): number[][] {
  const groups = new Map<number, number[]>();
  for (const [side, value] of values.entries()) {
    const first = values.findIndex((other) => agree(value, other));
    groups.set(first, [...(groups.get(first) ?? []), side]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

export const visibleConflicts = (
  merged: Merged,
  hidden: readonly string[],
  schema: SchemaGuide,
): Conflict[] =>
  merged.conflicts.flatMap((conflict) => {
    const found = decidable(conflict, merged.value);
    if (covers(hidden, found.place)) return [];
    const within = patternsWithin(hidden, found.place);
    const mask = (whole: Json | undefined) => (whole === undefined ? undefined : hide(whole, within));
    const visible = conflict.sides.map(mask);
    const isSet = schema.at(found.place).isSet && !visible.flat().some((item) => item instanceof Map);
    return {
      values: conflict.sides.map(textOf),
      shown:
        within.length > 0 ? { base: textOf(mask(conflict.base)), values: visible.map(textOf) } : undefined,
      groups: groupsOf(visible, isSet ? equalAsSets : equal),
      ...found,
    };
  });

/** A change in hidden values alone is left out, since listing it would tell that they changed. */
export const visibleChanges = (merged: Merged, hidden: readonly string[]): Change[] =>
  merged.changes.flatMap((change) => {
    const { op, pointer, base, sides, value, by } = change;
    const found = decidable(change, merged.value);
    const within = patternsWithin(hidden, found.place);
    if (covers(hidden, found.place) || (!equal(base, value) && equalWhenMasked(base, value, within)))
      return [];
    const show = (whole: Json | undefined) => (whole === undefined ? undefined : maskedText(whole, within));
    return {
      op,
      value: textOf(value),
      shown: within.length > 0 ? { base: show(base), value: show(value) } : undefined,
      by: [...by],
      isOfItems: op === 'move' || (op !== 'replace' && isItem(merged.value, pointer)),
      isBaseOnSide: sides.some((side) => equal(side, base)),
      ...found,
    };
  });
