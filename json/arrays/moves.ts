import type { Alignment } from './alignment.ts';
import { inOrder } from './sequences.ts';

/**
 * The fewest moves that put the paired items of an alignment in their new order, once the others are gone.
 * Each move's indexes are those of its own moment, as in RFC 6902 §4.4.
 */
export function movesOf({ origins, targets }: Alignment): { from: number; to: number }[] {
  const stayed = inOrder(origins);
  if (origins.every((origin, target) => origin < 0 || stayed[target])) return [];

  // One row of slots holds every old place and every new one. An item's index is the count of full slots before it.
  const oldSlots: number[] = [];
  const arrivals: { origin: number; slot: number }[] = [];
  const row = new Slots(targets.length + origins.length);
  let [slot, passed] = [0, 0];
  const passUpTo = (end: number) => {
    for (; passed < end; passed++) if (targets[passed] !== -1) row.add((oldSlots[passed] = slot++), 1);
  };
  origins.forEach((origin, target) => {
    if (stayed[target]) passUpTo(origin + 1);
    else if (origin >= 0) arrivals.push({ origin, slot: slot++ });
  });
  passUpTo(targets.length);

  return arrivals.map(({ origin, slot: newSlot }) => {
    const oldSlot = oldSlots[origin] ?? 0;
    const from = row.fullBefore(oldSlot);
    row.add(oldSlot, -1);
    row.add(newSlot, 1);
    return { from, to: row.fullBefore(newSlot) };
  });
}

/** A Fenwick tree, so that reversing a long array is not quadratic. */
class Slots {
  private readonly sums: Int32Array;

  constructor(length: number) {
    this.sums = new Int32Array(length + 1);
  }

  add(slot: number, amount: number): void {
    for (let at = slot + 1; at < this.sums.length; at += at & -at)
      this.sums[at] = (this.sums[at] ?? 0) + amount;
  }

  fullBefore(slot: number): number {
    let count = 0;
    for (let at = slot; at > 0; at -= at & -at) count += this.sums[at] ?? 0;
    return count;
  }
}
