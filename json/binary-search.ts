/**
 * The first index below `length` for which `passes` is true, or `length`. `passes` must be true for all later
 * indexes too.
 */
export function binarySearch(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
