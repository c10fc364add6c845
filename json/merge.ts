import { t } from '../language/phrase.ts';
import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import { weave } from './arrays/sequences.ts';
import { equal } from './equal.ts';
import { JsonError } from './error.ts';
import { mergeOrder } from './merge/order.ts';
import { Panel, type Versions } from './merge/panel.ts';
import { rowsOf, type Row } from './merge/rows.ts';
import { childPointer } from './pointer.ts';
import { stringify } from './stringify.ts';
import type { Json, JsonObject } from './value.ts';

/** A real disagreement. A version that has nothing there is `undefined`. */
export interface Conflict {
  /** Addresses the merged value with every conflict still open, so resolving others does not change it. */
  pointer: string;
  base: Json | undefined;
  sides: (Json | undefined)[];
}

export type Resolution = { side: number } | { base: true } | { value: Json } | { remove: true };

interface MergeOptions extends ArrayOptions {
  /** By the conflict's pointer. */
  resolutions?: ReadonlyMap<string, Resolution>;
  /** What two sides, by index, last shared, where that is later than the base. `findBases` works it out. */
  baseBetween?: (a: number, b: number) => Json;
}

interface Merged {
  /** Where a conflict is open, this holds the base's value. */
  value: Json;
  /** Only those that are open. */
  conflicts: Conflict[];
}

/**
 * Combines the edits that any number of sides made to a base. Edits to different places combine, and so do
 * insertions at one place. Sides that order an array's items in contrary ways conflict over that whole array.
 * An item that one side deleted and another only moved is deleted.
 */
export function merge(base: Json, sides: readonly Json[], options: MergeOptions = {}): Merged {
  if (sides.length === 0) return { value: base, conflicts: [] };
  const { bases, ancestry } = ancestryOf(base, sides.length, options);
  const panel = new Panel([...sides.keys()], ancestry);
  const merger = new Merger(sides.length, options);
  const value = merger.value([...sides, ...bases], panel, '');
  if (value !== undefined) return { value, conflicts: merger.conflicts };
  throw new JsonError('resolution', t`The whole content cannot be removed.`, { pointer: '' });
}

/** The distinct bases, and which of them each pair of sides has. */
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

  /** `placeholder` keeps an array item's index taken while its conflict is open, if it has no base. */
  value(versions: Versions<Json>, panel: Panel, pointer: string, placeholder?: null): Json | undefined {
    const { standing, agreed, outright, value } = panel.judge(versions, equal);
    if (agreed && outright) return value;
    const values = standing.sides.map((side) => versions[side]);
    const disputes = standing.pairs().filter(([a, b]) => !equal(versions[a], versions[b]));
    const bases = disputes.map(([a, b]) => versions[standing.baseOf(a, b)]);

    // Sides that each filled a blank with an object are compared member by member too.
    if (values.every(isObject) && bases.every((base) => isObject(base ?? new Map()))) {
      return this.object(versions, panel.heardWithin(versions, equal, isObject), pointer);
    }
    if ([...values, ...bases].every(Array.isArray)) {
      const items = this.array(versions, panel.heardWithin(versions, equal, Array.isArray), pointer);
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

  private object(versions: Versions<Json>, panel: Panel, pointer: string): JsonObject {
    const objects = versions.map((version) => (isObject(version) ? version : undefined));
    const object: JsonObject = new Map();
    for (const key of weave(panel.sides.map((side) => objects[side]?.keys() ?? []))) {
      const members = objects.map((each) => each?.get(key));
      const member = this.value(members, panel, childPointer(pointer, key));
      if (member !== undefined) object.set(key, member);
    }
    return object;
  }

  private array(versions: Versions<Json>, panel: Panel, pointer: string): Json[] | undefined {
    const itemsOf = (row: Row) =>
      versions.map((items, at) => (Array.isArray(items) ? items[row[at] ?? -1] : undefined));
    const survives = (row: Row) => {
      if (panel.sides.every((side) => row[side] !== undefined)) return true;
      const { agreed, value } = panel.judge(itemsOf(row), equal);
      return !agreed || value !== undefined;
    };
    const table = rowsOf(versions, panel, pointer, this.aligner);
    return mergeOrder(table, panel, survives, (row, side) => stringify(itemsOf(row)[side] ?? null))
      ?.map((row, index) => this.value(itemsOf(row), panel, childPointer(pointer, index), null))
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
