import type { Alignment } from './alignment.ts';
import { longestIncreasingSubsequence } from './sequences.ts';

/**
 * The fewest moves that put an alignment's paired items in their new order, after the removed items are taken
 * out. As in RFC 6902 §4.4, each move's indexes refer to the array as the previous moves left it.
 */
export function movesOf({ origins, targets }: Alignment): { from: number; to: number }[] {
  const stayed = longestIncreasingSubsequence(origins);
  if (origins.every((origin, target) => origin < 0 || stayed[target])) return [];

  // Every old position and every new position gets a slot in one sequence, and a move empties one slot and fills
  // another. An item's index at any moment is then the number of filled slots before its own.
  const oldSlots: number[] = [];
  const moved: { origin: number; slot: number }[] = [];
  const filled = new FenwickTree(targets.length + origins.length);
  let [slot, passed] = [0, 0];
  const passUpTo = (end: number) => {
    for (; passed < end; passed++) if (targets[passed] !== -1) filled.add((oldSlots[passed] = slot++), 1);
  };
  origins.forEach((origin, target) => {
    if (stayed[target]) passUpTo(origin + 1);
    else if (origin >= 0) moved.push({ origin, slot: slot++ });
  });
  passUpTo(targets.length);

  return moved.map(({ origin, slot: newSlot }) => {
    const oldSlot = oldSlots[origin] ?? 0;
    const from = filled.sumBefore(oldSlot);
    filled.add(oldSlot, -1);
    filled.add(newSlot, 1);
    return { from, to: filled.sumBefore(newSlot) };
  });
}

/** Prefix sums with updates in O(log n), so that computing the moves of a reversed array is not quadratic. */
class FenwickTree {
  private readonly sums: Int32Array;

  constructor(length: number) {
    this.sums = new Int32Array(length + 1);
  }

  add(slot: number, amount: number): void {
    for (let at = slot + 1; at < this.sums.length; at += at & -at)
      this.sums[at] = (this.sums[at] ?? 0) + amount;
  }

  sumBefore(slot: number): number {
    let count = 0;
    for (let at = slot; at > 0; at -= at & -at) count += this.sums[at] ?? 0;
    return count;
  }
}
