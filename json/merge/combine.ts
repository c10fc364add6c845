import { equal } from '../equal.ts';
import { identical } from '../identical.ts';
import { stringify } from '../stringify.ts';
import type { Json } from '../value.ts';
import { assembleItems } from './items.ts';
import { layOutList } from './lists.ts';
import { mergeMembers } from './members.ts';
import type { Place } from './place.ts';
import { withRenames } from './renames.ts';
import { replacementTest } from './replacements.ts';
import type { MergeContext, Rule } from './rule.ts';
import { layOutSet } from './sets.ts';
import type { SideSet, Versions } from './side-set.ts';
import { taker } from './take.ts';
import { mergeText } from './text.ts';
import { layOutTuple } from './tuples.ts';

const isObject = (value: Json | undefined) => value instanceof Map;
const isText = (value: Json | undefined) => typeof value === 'string';

/** One of some sides that agree. If they list a set in different orders, their own order does not decide which. */
function representativeOf({ sides }: SideSet, versions: Versions<Json>): number {
  const [first = 0] = sides;
  if (sides.every((side) => equal(versions[side], versions[first]))) return first;
  const textOf = (side: number) => stringify(versions[side] ?? null);
  return sides.reduce((best, side) => (textOf(side) < textOf(best) ? side : best));
}

/** The rule that takes every edit which no other contradicts. A side that left a value alone has no say in it. */
export function combiner(context: MergeContext, sideSet: SideSet, options: { mergesText: boolean }): Rule {
  const { ledger, aligner, everyone } = context;

  function keeps(versions: Versions<Json>, place: Place): boolean {
    const { agreed, value } = sideSet.compare(versions, place.same);
    return !agreed || value !== undefined;
  }

  function merge(versions: Versions<Json>, place: Place): Json | undefined {
    if (versions.every((version) => identical(version, versions[0]))) return versions[0];
    const { winners, agreed, isDirect } = sideSet.compare(versions, place.same);
    const take = () => taker(context, representativeOf(winners, versions)).merge(versions, place);
    if (agreed && isDirect) return take();
    const values = winners.sides.map((side) => versions[side]);
    const bases = winners
      .differingPairs(versions, place.same)
      .map(([a, b]) => versions[winners.baseOf(a, b)]);

    // Objects are merged member by member, even if the sides each created the object where the base had none.
    if (values.every(isObject) && bases.every((base) => base === undefined || isObject(base))) {
      const sides = sideSet.forChildren(versions, place.same, isObject);
      const rule = withRenames(combiner(context, sides, options), versions, sides, context);
      return mergeMembers(versions, everyone, place, rule);
    }
    if (values.every(Array.isArray) && bases.every((base) => base === undefined || Array.isArray(base))) {
      const sides = sideSet.forChildren(versions, place.same, Array.isArray);
      const rule = combiner(context, sides, options);
      const layout =
        layOutSet(versions, sides, place, rule, aligner) ??
        (bases.includes(undefined)
          ? undefined
          : place.isPositional
            ? layOutTuple(versions, winners, place)
            : layOutList(versions, sides, place, rule, aligner));
      if (layout)
        return assembleItems(layout, versions, place, guarded(rule, versions, sides, place), context);
    }
    if (agreed) return take();

    const hasOneBase = bases.every((each) => place.same(each, bases[0]));
    const base = hasOneBase ? bases[0] : versions[sideSet.ancestry.common];
    const text =
      options.mergesText && hasOneBase && isText(base) && values.every(isText)
        ? mergeText(base, values)
        : undefined;
    if (text === undefined) return ledger.conflict(place, versions, base);
    return ledger.change(place, versions, { base, value: text, by: [...winners.sides] });
  }

  /** Makes an item a conflict if one side edited it and another may have put a different item in its place. */
  function guarded(
    rule: Rule,
    arrays: Versions<Json>,
    sides: SideSet,
    { pointer, isPositional }: Place,
  ): Rule {
    if (isPositional) return rule;
    const mayBeReplaced = replacementTest(arrays, pointer, aligner);
    return {
      keeps: rule.keeps,
      merge(items, place) {
        if (items.every((item) => identical(item, items[0]))) return items[0];
        for (const [a, b] of sides.compare(items, place.same).winners.differingPairs(items, place.same)) {
          const base = sides.baseOf(a, b);
          if ([a, b].some((side) => mayBeReplaced(base, items[base], items[side])))
            return ledger.conflict(place, items, items[base]);
        }
        return rule.merge(items, place);
      },
    };
  }

  return { merge, keeps };
}
