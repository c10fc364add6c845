import { t } from '../../language/phrase.ts';
import { align } from '../arrays/align.ts';
import { Aligner, type ArrayOptions } from '../arrays/aligner.ts';
import type { Alignment, Entry } from '../arrays/alignment.ts';
import { lookalikes } from '../arrays/likeness.ts';
import { weave } from '../arrays/sequences.ts';
import { equal } from '../equal.ts';
import { JsonError } from '../error.ts';
import { within } from '../pattern.ts';
import { childPointer, parsePointer } from '../pointer.ts';
import type { Json, JsonObject } from '../value.ts';
import { firstHidden, hidesAll, visiblePart } from './hide.ts';

/**
 * Puts the hidden values of `original` back into an edit of `hide(original)`. They follow array items that moved.
 *
 * An array item that is plainly deleted takes its hidden values along. Every other edit that would lose
 * or expose one throws the kind `hidden`, as does writing at a hidden place. Those edits are: deleting or
 * replacing a member that holds hidden values, and deleting an item that could be mistaken for another.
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
  if (edited !== null) throw written('');
  return original;
}

interface Place {
  patterns: string[][];
  pointer: string;
  aligner: Aligner;
}

const inside = ({ patterns, pointer, aligner }: Place, key: string | number): Place => ({
  patterns: within(patterns, key),
  pointer: childPointer(pointer, key),
  aligner,
});

function restore(original: Json | undefined, edited: Json, place: Place): Json {
  const { patterns, pointer } = place;
  if (patterns.length === 0) return edited;
  if (hidesAll(patterns)) throw written(pointer);
  if (original instanceof Map && edited instanceof Map) return restoreMembers(original, edited, place);
  if (Array.isArray(original) && Array.isArray(edited)) return restoreItems(original, edited, place);
  const trespass = firstHidden(edited, patterns, pointer);
  if (trespass !== undefined) throw written(trespass);
  if (original !== undefined && visiblePart(original, patterns) !== original) throw lost(pointer);
  return edited;
}

function restoreMembers(original: JsonObject, edited: JsonObject, place: Place): JsonObject {
  const members: JsonObject = new Map();
  for (const [key, member] of edited)
    members.set(key, restore(original.get(key), member, inside(place, key)));
  for (const [key, member] of original) {
    if (edited.has(key)) continue;
    const visible = visiblePart(member, within(place.patterns, key));
    if (visible === undefined) members.set(key, member);
    else if (visible !== member) throw lost(childPointer(place.pointer, key));
  }
  if (members.size === edited.size) return members;
  const keys = weave([edited.keys(), [...original.keys()].filter((key) => members.has(key))]);
  return new Map(keys.map((key) => [key, members.get(key) ?? null]));
}

function restoreItems(original: Json[], edited: Json[], place: Place): Json[] {
  const { patterns, pointer, aligner } = place;
  if (edited.length > 0 && hidesAll(within(patterns, '*'))) throw written(childPointer(pointer, 0));
  const shown = original.flatMap((whole, index) => {
    const visible = visiblePart(whole, within(patterns, index));
    return visible === undefined ? [] : [{ whole, visible }];
  });
  const seen = shown.map(({ visible }) => visible);
  const identity = aligner.identify([seen, edited], pointer);
  const alignment = align(seen, edited, identity, aligner.serials);
  const doubtful = doubtfulDeletions(alignment, identity?.isId ?? false, aligner).find(
    ({ index, value }) => shown[index]?.whole !== value,
  );
  if (doubtful) throw unclear(childPointer(pointer, doubtful.index));

  // An item that is hidden whole keeps its index, and the visible ones fill the places around it.
  const items: Json[] = [];
  const passHidden = () => {
    while (items.length < original.length && hidesAll(within(patterns, items.length))) {
      items.push(original[items.length] ?? null);
    }
  };
  edited.forEach((item, index) => {
    passHidden();
    const origin = shown[alignment.origins[index] ?? -1];
    const here = { ...inside(place, items.length), pointer: childPointer(pointer, index) };
    // A rule may name an index, and then an item that moves comes under other rules.
    if (origin && !equal(visiblePart(origin.whole, here.patterns), origin.visible))
      throw exposed(here.pointer);
    items.push(restore(origin?.whole, item, here));
  });
  passHidden();
  if (items.length - edited.length < original.length - shown.length) throw exposed(pointer);
  return items;
}

/** Deleted items that may only have been rewritten, or that look just like one that stays. */
function doubtfulDeletions(alignment: Alignment, hasIds: boolean, { serials }: Aligner): Entry[] {
  const { gone } = alignment.unpaired();
  if (gone.length === 0) return [];
  const kept = new Set(
    alignment.before.filter((_, at) => alignment.targets[at] !== -1).map((item) => serials.of(item)),
  );
  return [
    ...gone.filter(({ value }) => kept.has(serials.of(value))),
    ...lookalikes(alignment, serials).map((lookalike) => lookalike.gone),
    ...(hasIds ? [] : alignment.gaps().flatMap((gap) => gap.gone)),
  ];
}

const written = (pointer: string) =>
  new JsonError('hidden', t`Your role cannot write at "${pointer}".`, { pointer });

const lost = (pointer: string) =>
  new JsonError('hidden', t`"${pointer}" holds values that are hidden from your role, so it must stay.`, {
    pointer,
  });

const exposed = (pointer: string) =>
  new JsonError('hidden', t`This change at "${pointer}" would move values that are hidden from your role.`, {
    pointer,
  });

const unclear = (pointer: string) =>
  new JsonError(
    'hidden',
    t`The item "${pointer}" holds hidden values, and it is unclear whether you deleted it or changed it. Save one change at a time.`,
    { pointer },
  );
