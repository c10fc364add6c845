// Places errors in a large body. The jobs take and return plain data, so that they can run on a worker thread.
import { packedLocator } from '../../json/packed-source.ts';
import type { Position } from '../../json/position.ts';
import { sparseLocator } from '../../json/sparse-locator.ts';

/** `offsets` are those that reading a YAML text recorded. Without them the text is JSON. */
export function positionsOf(
  text: string,
  offsets: string | undefined,
  pointers: readonly string[],
): (Position | undefined)[] {
  return pointers.map(offsets === undefined ? sparseLocator(text, pointers) : packedLocator(text, offsets));
}
