import { equal } from '../equal.ts';
import { stringify } from '../stringify.ts';
import type { Json } from '../value.ts';
import type { Layout } from './items.ts';
import type { Place } from './place.ts';
import { arraysOf, positionalRows } from './rows.ts';
import type { SideSet, Versions } from './side-set.ts';

/**
 * Lays out a tuple by position. Undefined if two different changes touch a common position, even with the same
 * value there: `[0,1,0]` and `[0,0,1]` both clear the first of `[1,0,0]`, but each is one choice.
 */
export function layOutTuple(versions: Versions<Json>, winners: SideSet, place: Place): Layout | undefined {
  const arrays = arraysOf(versions);
  const overlap = ([a, b]: [number, number]) => {
    const [first = [], second = [], base = []] = [arrays[a], arrays[b], arrays[winners.baseOf(a, b)]];
    if (first.length !== base.length && second.length !== base.length) return true;
    return base.some((item, at) => [first, second].every((side) => !place.item(at).same(side[at], item)));
  };
  if (winners.differingPairs(versions, place.same).some(overlap)) return undefined;

  const table = positionalRows(versions);
  const longest = table.versions.reduce((most, rows) => (rows.length > most.length ? rows : most));
  const items = longest.map((row) => winners.compare(table.itemsOf(row, arrays), equal).value);
  const kept = items.filter((item) => item !== undefined);
  if (place.hasUniqueItems && new Set(kept.map((item) => stringify(item))).size < kept.length)
    return undefined;
  return { table, order: longest.slice(0, kept.length) };
}
