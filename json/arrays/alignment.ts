import type { Json } from '../value.ts';
import { longestIncreasingSubsequence } from './sequences.ts';

/** An array item with its index. */
export interface IndexedItem {
  index: number;
  value: Json;
}

/** The unpaired items of one range of an array, like a hunk of a text diff. */
export interface Gap {
  removed: IndexedItem[];
  added: IndexedItem[];
}

/** Which item of one array became which item of another. */
export class Alignment {
  /** For each item of `after`, its index in `before`, or -1 if it was added. */
  readonly origins: number[];
  /** For each item of `before`, its index in `after`, or -1 if it was removed. */
  readonly targets: number[];

  constructor(
    readonly before: Json[],
    readonly after: Json[],
  ) {
    this.origins = after.map(() => -1);
    this.targets = before.map(() => -1);
  }

  /** Records that `before[origin]` became `after[target]`. Does nothing if either is already paired. */
  pair(origin: number, target: number): void {
    if (this.targets[origin] !== -1 || this.origins[target] !== -1) return;
    this.targets[origin] = target;
    this.origins[target] = origin;
  }

  unpaired(): Gap {
    return {
      removed: unpairedItems(this.before, this.targets),
      added: unpairedItems(this.after, this.origins),
    };
  }

  /** The ranges between unmoved items that have both removed and added items. Edited items are looked for there. */
  gaps(): Gap[] {
    const { removed, added } = this.unpaired();
    if (removed.length === 0 || added.length === 0) return [];
    const stayed = longestIncreasingSubsequence(this.origins);
    const gaps: Gap[] = [];
    let [origin, target] = [0, 0];
    const closeAt = (originEnd: number, targetEnd: number) => {
      if (origin < originEnd && target < targetEnd) {
        gaps.push({
          removed: unpairedItems(this.before, this.targets, origin, originEnd),
          added: unpairedItems(this.after, this.origins, target, targetEnd),
        });
      }
      [origin, target] = [originEnd + 1, targetEnd + 1];
    };
    this.origins.forEach((from, to) => {
      if (stayed[to]) closeAt(from, to);
    });
    closeAt(this.before.length, this.after.length);
    return gaps.filter((gap) => gap.removed.length > 0 && gap.added.length > 0);
  }
}

function unpairedItems(items: Json[], partners: number[], start = 0, end = items.length): IndexedItem[] {
  const entries: IndexedItem[] = [];
  for (let index = start; index < end; index++) {
    if (partners[index] === -1) entries.push({ index, value: items[index] ?? null });
  }
  return entries;
}
