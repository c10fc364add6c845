import { equal } from '../equal.ts';
import { identical } from '../identical.ts';
import { stringify } from '../stringify.ts';
import { type Json, JsonNumber } from '../value.ts';
import { assembleItems } from './items.ts';
import { mergeMembers } from './members.ts';
import type { Place } from './place.ts';
import { positionalRows, rowsOf } from './rows.ts';
import type { MergeContext, Rule } from './rule.ts';
import { layOutSet } from './sets.ts';
import type { Versions } from './side-set.ts';

/**
 * The rule for a value that one side has won whole. It walks down to list the changes one by one, so that each can
 * be rejected, and to keep what the other sides did that changes no meaning, such as sorting keys.
 */
export function taker(context: MergeContext, winner: number): Rule {
  const { everyone, ledger, aligner } = context;
  const rule: Rule = { merge, keeps: (versions) => versions[winner] !== undefined };

  function merge(versions: Versions<Json>, place: Place): Json | undefined {
    const value = versions[winner];
    if (versions.every((version) => identical(version, value))) return value;
    const change = changeTo(value, versions, place, context);
    const before = change ? change.base : value;
    if (value instanceof Map && before instanceof Map) return mergeMembers(versions, everyone, place, rule);
    if (Array.isArray(value) && Array.isArray(before))
      return assembleItems(layOut(versions, place), versions, place, rule, context);
    return change ? ledger.change(place, versions, change) : spellingOf(value, versions, context);
  }

  function layOut(versions: Versions<Json>, place: Place) {
    const set = layOutSet(versions, everyone, place, rule, aligner);
    if (set) return set;
    const table = place.isPositional ? positionalRows(versions) : rowsOf(versions, everyone, place, aligner);
    return { table, order: table.rowsIn(winner) };
  }

  return rule;
}

/**
 * Who made `value`, and what it replaces. Undefined if every merge base has it already. Of several bases, one that
 * a side still holds is what would stand without the change, and the arbiter's is the most telling.
 */
function changeTo(
  value: Json | undefined,
  versions: Versions<Json>,
  { same }: Place,
  { everyone, arbiter }: MergeContext,
) {
  const { sides, ancestry } = everyone;
  const replaced = everyone.bases().filter((base) => !same(versions[base], value));
  if (replaced.length === 0) return undefined;
  const by = sides.filter(
    (side) => same(versions[side], value) && everyone.basesOf(side).some((base) => replaced.includes(base)),
  );
  const heldBy = (side: number) =>
    by
      .filter((maker) => maker !== side)
      .map((maker) => everyone.baseOf(side, maker))
      .filter((base) => replaced.includes(base) && same(versions[side], versions[base]));
  const newer = sides.flatMap(heldBy).filter((base) => base !== ancestry.common);
  const [base = ancestry.common] = [...(arbiter === undefined ? [] : heldBy(arbiter)), ...newer, ...replaced];
  return { base: versions[base], value, by };
}

/** A number as the side that respelled it has it. Any other value is returned as it is. */
function spellingOf(value: Json | undefined, versions: Versions<Json>, { everyone }: MergeContext) {
  if (!(value instanceof JsonNumber)) return value;
  const [respelled] = everyone.sides
    .map((side) => versions[side] ?? null)
    .filter((other) => equal(other, value) && !identical(other, versions[everyone.ancestry.common]))
    .sort((a, b) => (stringify(a) < stringify(b) ? -1 : 1));
  return respelled ?? value;
}
