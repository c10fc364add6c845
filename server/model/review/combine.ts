import { findBases, type Graph } from '../../../json/history.ts';
import { covers, hide } from '../../../json/mask.ts';
import { merge, type Resolution } from '../../../json/merge.ts';
import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { RevisionHistory, ViewOptions } from './history.ts';

/** A pseudo revision id for unsaved work. It sorts after every real id, so it counts as the newest. */
export const unsavedId = 'unsaved';

export interface CombineInput {
  ids: readonly string[];
  unsaved?: { text: string; parents: readonly string[] };
  /** The JSON text that resolves each conflict, by pointer. Undefined removes the value. */
  resolved: ReadonlyMap<string, string | undefined>;
  view: ViewOptions;
}

/** A merge conflict. Its values are JSON text, with hidden parts included. */
export interface Conflict {
  pointer: string;
  base: string | undefined;
  values: (string | undefined)[];
}

export interface Combined {
  baseId: string;
  /** The merged content, hidden values included. */
  whole: string;
  /** The merged content without the values that are hidden from the user. */
  shown: string;
  /** The open conflicts in places that the user may see. */
  conflicts: Conflict[];
  hasHiddenConflict: boolean;
}

const textOf = (value: Json | undefined) => (value === undefined ? undefined : stringify(value));

/** Merges the revisions' full contents, so that hidden values are merged like any others. */
export async function combine(
  history: RevisionHistory,
  { ids, unsaved, resolved, view }: CombineInput,
): Promise<Combined> {
  const { hidden, arrayKeys } = view;
  const graph: Graph = async (id) =>
    unsaved && id === unsavedId ? { id, parents: unsaved.parents, order: id } : history.node(id);
  const read = async (id: string) =>
    parse(unsaved && id === unsavedId ? unsaved.text : await history.content(id));

  const sides = await Promise.all(ids.map(read));
  const { baseId, base, baseBetween } = await findBases(ids, graph, read, { arrayKeys });
  const resolutions = new Map<string, Resolution>();
  for (const [pointer, text] of resolved)
    resolutions.set(pointer, text === undefined ? { remove: true } : { value: parse(text) });
  const { value, conflicts } = merge(base, sides, { arrayKeys, baseBetween, resolutions });

  const visible = conflicts.filter(({ pointer }) => !covers(hidden, pointer));
  const whole = stringify(value);
  return {
    baseId,
    whole,
    shown: hidden.length === 0 ? whole : stringify(hide(value, hidden)),
    conflicts: visible.map((one) => ({
      pointer: one.pointer,
      base: textOf(one.base),
      values: one.sides.map(textOf),
    })),
    hasHiddenConflict: visible.length < conflicts.length,
  };
}
