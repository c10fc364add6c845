import { t } from '../../language/phrase.ts';
import { align } from '../arrays/align.ts';
import { Aligner, type ArrayOptions } from '../arrays/aligner.ts';
import type { Alignment, IndexedItem } from '../arrays/alignment.ts';
import { mergeSequences } from '../arrays/sequences.ts';
import { similarPairs } from '../arrays/similarity.ts';
import { equal } from '../equal.ts';
import { JsonError } from '../error.ts';
import { patternsUnder } from '../pattern.ts';
import { childPointer, parsePointer } from '../pointer.ts';
import type { Json, JsonObject } from '../value.ts';
import { firstHidden, hidesAll, visiblePart } from './hide.ts';

/**
 * Restores the hidden values of `original` in `edited`, which is a user's edit of `hide(original)`. Hidden
 * values stay with array items that moved, and are deleted with an item that was clearly deleted.
 *
 * Throws a `JsonError` of kind `hidden` if the edit writes to a hidden pointer, or would lose or expose a hidden
 * value in any other way: by deleting or replacing a member that contains one, or by deleting an item that could
 * be mistaken for another.
 */
export function keepHidden(
  original: Json,
  edited: Json,
  patterns: readonly string[],
  options: ArrayOptions = {},
): Json {
  const split = patterns.map(parsePointer);
  if (!hidesAll(split))
    return restore(original, edited, { patterns: split, pointer: '', aligner: new Aligner(options) });
  if (edited !== null) throw hiddenWriteError('');
  return original;
}

/** The current position in the recursion, with the patterns that apply below it. */
interface Scope {
  patterns: string[][];
  pointer: string;
  aligner: Aligner;
}

const childScope = ({ patterns, pointer, aligner }: Scope, key: string | number): Scope => ({
  patterns: patternsUnder(patterns, key),
  pointer: childPointer(pointer, key),
  aligner,
});

function restore(original: Json | undefined, edited: Json, scope: Scope): Json {
  const { patterns, pointer } = scope;
  if (patterns.length === 0) return edited;
  if (hidesAll(patterns)) throw hiddenWriteError(pointer);
  if (original instanceof Map && edited instanceof Map) return restoreMembers(original, edited, scope);
  if (Array.isArray(original) && Array.isArray(edited)) return restoreItems(original, edited, scope);
  const hiddenPointer = firstHidden(edited, patterns, pointer);
  if (hiddenPointer !== undefined) throw hiddenWriteError(hiddenPointer);
  if (original !== undefined && visiblePart(original, patterns) !== original) throw lostValueError(pointer);
  return edited;
}

function restoreMembers(original: JsonObject, edited: JsonObject, scope: Scope): JsonObject {
  const members: JsonObject = new Map();
  for (const [key, member] of edited)
    members.set(key, restore(original.get(key), member, childScope(scope, key)));
  for (const [key, member] of original) {
    if (edited.has(key)) continue;
    const visible = visiblePart(member, patternsUnder(scope.patterns, key));
    if (visible === undefined) members.set(key, member);
    else if (visible !== member) throw lostValueError(childPointer(scope.pointer, key));
  }
  if (members.size === edited.size) return members;
  const keys = mergeSequences([edited.keys(), [...original.keys()].filter((key) => members.has(key))]);
  return new Map(keys.map((key) => [key, members.get(key) ?? null]));
}

function restoreItems(original: Json[], edited: Json[], scope: Scope): Json[] {
  const { patterns, pointer, aligner } = scope;
  if (edited.length > 0 && hidesAll(patternsUnder(patterns, '*')))
    throw hiddenWriteError(childPointer(pointer, 0));
  const shown = original.flatMap((whole, index) => {
    const visible = visiblePart(whole, patternsUnder(patterns, index));
    return visible === undefined ? [] : [{ whole, visible }];
  });
  const visibleItems = shown.map(({ visible }) => visible);
  const identity = aligner.identify([visibleItems, edited], pointer);
  const alignment = align(visibleItems, edited, identity, aligner.interner);
  const ambiguous = ambiguousDeletions(alignment, identity?.isId ?? false, aligner).find(
    ({ index, value }) => shown[index]?.whole !== value,
  );
  if (ambiguous) throw ambiguousDeletionError(childPointer(pointer, ambiguous.index));

  // A wholly hidden item keeps its index, and the visible items fill the indexes around it.
  const items: Json[] = [];
  const copyHiddenItems = () => {
    while (items.length < original.length && hidesAll(patternsUnder(patterns, items.length))) {
      items.push(original[items.length] ?? null);
    }
  };
  edited.forEach((item, index) => {
    copyHiddenItems();
    const origin = shown[alignment.origins[index] ?? -1];
    const itemScope = { ...childScope(scope, items.length), pointer: childPointer(pointer, index) };
    // A pattern may name a specific index, so moving an item can change which parts of it are hidden.
    if (origin && !equal(visiblePart(origin.whole, itemScope.patterns), origin.visible))
      throw movedValueError(itemScope.pointer);
    items.push(restore(origin?.whole, item, itemScope));
  });
  copyHiddenItems();
  if (items.length - edited.length < original.length - shown.length) throw movedValueError(pointer);
  return items;
}

/**
 * The removed items that may not have been deleted: they may have been rewritten, or they equal an item that
 * remains.
 */
function ambiguousDeletions(alignment: Alignment, hasIds: boolean, { interner }: Aligner): IndexedItem[] {
  const { removed } = alignment.unpaired();
  if (removed.length === 0) return [];
  const kept = new Set(
    alignment.before.filter((_, at) => alignment.targets[at] !== -1).map((item) => interner.idOf(item)),
  );
  return [
    ...removed.filter(({ value }) => kept.has(interner.idOf(value))),
    ...similarPairs(alignment, interner).map((pair) => pair.removed),
    ...(hasIds ? [] : alignment.gaps().flatMap((gap) => gap.removed)),
  ];
}

const hiddenWriteError = (pointer: string) =>
  new JsonError('hidden', t`Your role cannot write at "${pointer}".`, { pointer });

const lostValueError = (pointer: string) =>
  new JsonError('hidden', t`"${pointer}" holds values that are hidden from your role, so it must stay.`, {
    pointer,
  });

const movedValueError = (pointer: string) =>
  new JsonError('hidden', t`This change at "${pointer}" would move values that are hidden from your role.`, {
    pointer,
  });

const ambiguousDeletionError = (pointer: string) =>
  new JsonError(
    'hidden',
    t`The item "${pointer}" holds hidden values, and it is unclear whether you deleted it or changed it. Save one change at a time.`,
    { pointer },
  );
