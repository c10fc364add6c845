import type { Json } from '../value.ts';
import { inOrder } from './sequences.ts';

/** An item and its index. */
export interface Entry {
  index: number;
  value: Json;
}

/** Items without a partner: those that left a stretch of an array, and those that came into it. */
export interface Gap {
  gone: Entry[];
  come: Entry[];
}

/** Which item of one array became which item of another. */
export class Alignment {
  /** For each item after, its index before, or -1. */
  readonly origins: number[];
  /** For each item before, its index after, or -1. */
  readonly targets: number[];

  constructor(
    readonly before: Json[],
    readonly after: Json[],
  ) {
    this.origins = after.map(() => -1);
    this.targets = before.map(() => -1);
  }

  /** Makes two items partners, unless either has one. */
  pair(origin: number, target: number): void {
    if (this.targets[origin] !== -1 || this.origins[target] !== -1) return;
    this.targets[origin] = target;
    this.origins[target] = origin;
  }

  unpaired(): Gap {
    return { gone: alone(this.before, this.targets), come: alone(this.after, this.origins) };
  }

  /** The stretches, between items that kept their place, where some items left and others came. */
  gaps(): Gap[] {
    const { gone, come } = this.unpaired();
    if (gone.length === 0 || come.length === 0) return [];
    const stayed = inOrder(this.origins);
    const gaps: Gap[] = [];
    let [origin, target] = [0, 0];
    const closeAt = (originEnd: number, targetEnd: number) => {
      if (origin < originEnd && target < targetEnd) {
        gaps.push({
          gone: alone(this.before, this.targets, origin, originEnd),
          come: alone(this.after, this.origins, target, targetEnd),
        });
      }
      [origin, target] = [originEnd + 1, targetEnd + 1];
    };
    this.origins.forEach((from, to) => {
      if (stayed[to]) closeAt(from, to);
    });
    closeAt(this.before.length, this.after.length);
    return gaps.filter((gap) => gap.gone.length > 0 && gap.come.length > 0);
  }
}

function alone(items: Json[], partners: number[], start = 0, end = items.length): Entry[] {
  const entries: Entry[] = [];
  for (let index = start; index < end; index++) {
    if (partners[index] === -1) entries.push({ index, value: items[index] ?? null });
  }
  return entries;
}
