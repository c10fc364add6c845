import { t } from '../language/phrase.ts';
import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import { mergeSequences } from './arrays/sequences.ts';
import { equal } from './equal.ts';
import { JsonError } from './error.ts';
import { mergeOrder } from './merge/order.ts';
import { type Row, rowsOf } from './merge/rows.ts';
import { SideSet, type Versions } from './merge/side-set.ts';
import { childPointer } from './pointer.ts';
import { stringify } from './stringify.ts';
import type { Json, JsonObject } from './value.ts';

/** A value that sides changed in different ways. `undefined` stands for a version in which the value is absent. */
interface Conflict {
  /**
   * A pointer into the merged value as it is with no conflict resolved, so resolving other conflicts does not
   * change it.
   */
  pointer: string;
  base: Json | undefined;
  sides: (Json | undefined)[];
}

export type Resolution = { side: number } | { base: true } | { value: Json } | { remove: true };

interface MergeOptions extends ArrayOptions {
  /** The chosen resolutions, keyed by each conflict's pointer. */
  resolutions?: ReadonlyMap<string, Resolution>;
  /** The merge base of two sides, given by index, which may be newer than the common base. See `findBases`. */
  baseBetween?: (a: number, b: number) => Json;
}

interface Merged {
  /** The merged value. At an unresolved conflict it has the base's value. */
  value: Json;
  /** The conflicts that `resolutions` did not resolve. */
  conflicts: Conflict[];
}

/**
 * A three-way merge, generalised to any number of sides. Edits to different values combine, and so do insertions
 * at the same array index. Sides that reorder an array in contradictory ways conflict over the whole array. An
 * item that one side deleted and another only moved is deleted.
 */
export function merge(base: Json, sides: readonly Json[], options: MergeOptions = {}): Merged {
  if (sides.length === 0) return { value: base, conflicts: [] };
  const { bases, ancestry } = ancestryOf(base, sides.length, options);
  const sideSet = new SideSet([...sides.keys()], ancestry);
  const merger = new Merger(sides.length, options);
  const value = merger.value([...sides, ...bases], sideSet, '');
  if (value !== undefined) return { value, conflicts: merger.conflicts };
  throw new JsonError('resolution', t`The whole content cannot be removed.`, { pointer: '' });
}

/** Lists the distinct merge bases, and maps each pair of sides to the index of its base in `Versions`. */
function ancestryOf(base: Json, count: number, { baseBetween }: MergeOptions) {
  const bases = [base];
  const indexOf = (shared: Json) =>
    count + (bases.includes(shared) ? bases.indexOf(shared) : bases.push(shared) - 1);
  const table = Array.from({ length: count }, (_, later) =>
    Array.from({ length: later }, (_, earlier) => indexOf(baseBetween ? baseBetween(earlier, later) : base)),
  );
  const baseOf = (a: number, b: number) => table[Math.max(a, b)]?.[Math.min(a, b)] ?? count;
  return { bases, ancestry: { common: count, baseOf } };
}

const isObject = (value: Json | undefined) => value instanceof Map;

class Merger {
  readonly conflicts: Conflict[] = [];
  private readonly aligner: Aligner;

  constructor(
    private readonly sideCount: number,
    private readonly options: MergeOptions,
  ) {
    this.aligner = new Aligner(options);
  }

  /**
   * Merges the versions of one value, and returns undefined if it is deleted. An array item that has an
   * unresolved conflict and no base becomes `placeholder`, so that later items keep their indexes.
   */
  value(versions: Versions<Json>, sideSet: SideSet, pointer: string, placeholder?: null): Json | undefined {
    const { winners, agreed, isDirect, value } = sideSet.compare(versions, equal);
    if (agreed && isDirect) return value;
    const values = winners.sides.map((side) => versions[side]);
    const differingPairs = winners.pairs().filter(([a, b]) => !equal(versions[a], versions[b]));
    const bases = differingPairs.map(([a, b]) => versions[winners.baseOf(a, b)]);

    // Objects are merged member by member, even if the sides each created the object where the base had none.
    if (values.every(isObject) && bases.every((base) => isObject(base ?? new Map()))) {
      return this.object(versions, sideSet.forChildren(versions, equal, isObject), pointer);
    }
    if ([...values, ...bases].every(Array.isArray)) {
      const items = this.array(versions, sideSet.forChildren(versions, equal, Array.isArray), pointer);
      if (items) return items;
    }

    if (agreed) return value;

    const base = bases.every((each) => equal(each, bases[0])) ? bases[0] : versions[this.sideCount];
    const conflict = { pointer, base, sides: versions.slice(0, this.sideCount) };
    const resolution = this.options.resolutions?.get(pointer);
    if (resolution) return resolve(conflict, resolution);
    this.conflicts.push(conflict);
    return base === undefined ? placeholder : base;
  }

  private object(versions: Versions<Json>, sideSet: SideSet, pointer: string): JsonObject {
    const objects = versions.map((version) => (isObject(version) ? version : undefined));
    const object: JsonObject = new Map();
    for (const key of mergeSequences(sideSet.sides.map((side) => objects[side]?.keys() ?? []))) {
      const members = objects.map((each) => each?.get(key));
      const member = this.value(members, sideSet, childPointer(pointer, key));
      if (member !== undefined) object.set(key, member);
    }
    return object;
  }

  private array(versions: Versions<Json>, sideSet: SideSet, pointer: string): Json[] | undefined {
    const itemsOf = (row: Row) =>
      versions.map((items, at) => (Array.isArray(items) ? items[row[at] ?? -1] : undefined));
    const survives = (row: Row) => {
      if (sideSet.sides.every((side) => row[side] !== undefined)) return true;
      const { agreed, value } = sideSet.compare(itemsOf(row), equal);
      return !agreed || value !== undefined;
    };
    const table = rowsOf(versions, sideSet, pointer, this.aligner);
    return mergeOrder(table, sideSet, survives, (row, side) => stringify(itemsOf(row)[side] ?? null))
      ?.map((row, index) => this.value(itemsOf(row), sideSet, childPointer(pointer, index), null))
      .filter((item) => item !== undefined);
  }
}

function resolve({ pointer, base, sides }: Conflict, resolution: Resolution): Json | undefined {
  if ('value' in resolution) return resolution.value;
  if ('base' in resolution) return base;
  if ('remove' in resolution) return undefined;
  if (resolution.side in sides) return sides[resolution.side];
  throw new JsonError('resolution', t`The conflict at "${pointer}" has no such side.`, { pointer });
}
