import { t } from '../../language/phrase.ts';
import { JsonError } from '../error.ts';
import type { Json } from '../value.ts';
import type { Place } from './place.ts';
import type { Versions } from './side-set.ts';

/** A value that the merge could not decide. `undefined` stands for a version in which the value is absent. */
export interface Conflict {
  /**
   * A pointer into the merged value as it is with nothing resolved, so resolving other places does not change it.
   * No two conflicts or changes have the same.
   */
  pointer: string;
  base: Json | undefined;
  sides: (Json | undefined)[];
}

/**
 * Something that the merge took without asking. A deleted array item is not in the merged value, so its pointer
 * ends with a minus and its index in the base: `/list/-2`. If an item of another merge base has that pointer already,
 * a dot and the base's number follow. A `move` stands for the new order of a whole array.
 */
export interface MergedChange extends Conflict {
  op: 'add' | 'remove' | 'replace' | 'move';
  /** What was taken. For a `move`, the array as the first side in `by` has it. */
  value: Json | undefined;
  /** The indexes of the sides that made the change. */
  by: number[];
}

export type Resolution = { side: number } | { base: true } | { value: Json } | { remove: true };

/** Records the conflicts and changes of one merge, and applies the resolutions that name them. */
export class Ledger {
  readonly conflicts: Conflict[] = [];
  readonly changes: MergedChange[] = [];

  constructor(
    private readonly sideCount: number,
    private readonly resolutions?: ReadonlyMap<string, Resolution>,
  ) {}

  resolutionAt({ pointer }: Place): Resolution | undefined {
    return this.resolutions?.get(pointer);
  }

  /**
   * Records a conflict, and returns what stands in its place. An array item that has no base becomes null, so that
   * later items keep their indexes.
   */
  conflict(place: Place, versions: Versions<Json>, base: Json | undefined): Json | undefined {
    const conflict = { pointer: place.pointer, base, sides: versions.slice(0, this.sideCount) };
    const resolution = this.resolutionAt(place);
    if (resolution) return resolve(conflict, resolution);
    this.conflicts.push(conflict);
    return base === undefined && place.isItem ? null : base;
  }

  /** Records a change, and returns its value or what was chosen instead. */
  change(
    place: Place,
    versions: Versions<Json>,
    {
      base,
      value,
      by,
      op = operationOf(base, value),
    }: Pick<MergedChange, 'base' | 'value' | 'by'> & { op?: MergedChange['op'] },
  ): Json | undefined {
    const change = { op, pointer: place.pointer, base, sides: versions.slice(0, this.sideCount), value, by };
    const resolution = this.resolutionAt(place);
    if (resolution) return resolve(change, resolution);
    this.changes.push(change);
    return value;
  }

  /**
   * Records a new member whose value is itself merged, by `mergeValue`. What that merge records at the member's own
   * pointer takes the place of the addition.
   */
  addition(
    place: Place,
    versions: Versions<Json>,
    by: number[],
    mergeValue: () => Json | undefined,
  ): Json | undefined {
    if (this.resolutionAt(place)) return this.conflict(place, versions, undefined);
    const [conflictCount, changeCount] = [this.conflicts.length, this.changes.length];
    const value = mergeValue();
    const own = [this.conflicts[conflictCount], this.changes[changeCount]].find(
      (entry) => entry?.pointer === place.pointer,
    );
    if (!own) return this.change(place, versions, { base: undefined, value, by });
    Object.assign(own, { base: undefined, sides: versions.slice(0, this.sideCount) });
    if (!('op' in own)) return undefined;
    Object.assign(own, { op: 'add', value, by });
    return value;
  }
}

const operationOf = (base: Json | undefined, value: Json | undefined) =>
  base === undefined ? 'add' : value === undefined ? 'remove' : 'replace';

function resolve({ pointer, base, sides }: Conflict, resolution: Resolution): Json | undefined {
  if ('value' in resolution) return resolution.value;
  if ('base' in resolution) return base;
  if ('remove' in resolution) return undefined;
  if (resolution.side in sides) return sides[resolution.side];
  throw new JsonError('resolution', t`The conflict at "${pointer}" has no such side.`, { pointer });
}
