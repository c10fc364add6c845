import type { Aligner } from '../arrays/aligner.ts';
import { identityOf } from '../arrays/identity.ts';
import { append } from '../arrays/sequences.ts';
import { similarity } from '../arrays/similarity.ts';
import { isContainer, type Json, type JsonObject } from '../value.ts';
import { arraysOf } from './rows.ts';
import type { Versions } from './side-set.ts';

/** In a shorter array, a text is often unique by chance. */
const MIN_SIBLINGS = 3;

/**
 * Makes a test of whether `after` may be another item than `before`, which it was paired with for want of a better
 * match. `version` is the index of the array that holds `before`.
 *
 * An item is still itself if it keeps its key, or a text that sets it apart from its siblings. Failing that, it
 * must keep half of its members, and all but one of its texts.
 */
export function replacementTest(versions: Versions<Json>, pointer: string, aligner: Aligner) {
  const { interner } = aligner;
  const arrays = arraysOf(versions);
  const identity = aligner.identify(arrays, pointer);
  const holders = new Map<number, Map<string, Json[]>>();

  const isDistinctive = (version: number, key: string, text: string) => {
    const siblings = arrays[version] ?? [];
    if (siblings.length < MIN_SIBLINGS) return false;
    if (!holders.has(version)) holders.set(version, indexTexts(siblings));
    return holders.get(version)?.get(JSON.stringify([key, text]))?.length === 1;
  };

  return (version: number, before: Json | undefined, after: Json | undefined): boolean => {
    if (Array.isArray(before) && Array.isArray(after))
      return (
        before.length > 1 &&
        after.length > 0 &&
        !after.some(isContainer) &&
        similarity(before, after, interner) === 0
      );
    if (!(before instanceof Map && after instanceof Map)) return false;
    const id = identityOf(before, identity, interner);
    if (id !== undefined && id === identityOf(after, identity, interner)) return false;

    const texts = textsOf(before);
    const keptTexts = texts.filter(([key, text]) => after.get(key) === text);
    if (keptTexts.some(([key, text]) => isDistinctive(version, key, text))) return false;
    let kept = 0;
    for (const [key, member] of before) {
      const other = after.get(key);
      // A container that is still there was edited inside, which says nothing against the item.
      if (other !== undefined)
        kept +=
          isContainer(member) && isContainer(other) && texts.length === keptTexts.length
            ? 1
            : similarity(member, other, interner);
    }
    return kept < before.size / 2 || texts.length - keptTexts.length > 1;
  };
}

const textsOf = (object: JsonObject) =>
  [...object].filter((entry): entry is [string, string] => typeof entry[1] === 'string');

/** The items that hold each text, by its key and the text. */
function indexTexts(items: Json[]): Map<string, Json[]> {
  const index = new Map<string, Json[]>();
  for (const item of items)
    for (const entry of item instanceof Map ? textsOf(item) : []) append(index, JSON.stringify(entry), item);
  return index;
}
