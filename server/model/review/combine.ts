import { findBases, type Graph } from '../../../json/history.ts';
import { covers, hide } from '../../../json/mask.ts';
import { merge, type Resolution } from '../../../json/merge.ts';
import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { Archive, Lens } from './archive.ts';

/** Stands for unsaved work among the ids of revisions. It sorts after all of them, as the newest must. */
export const unsavedId = 'unsaved';

export interface CombineOrder {
  ids: readonly string[];
  unsaved?: { text: string; parents: readonly string[] };
  /** By pointer, the JSON that settles a conflict. Undefined leaves nothing there. */
  settled: ReadonlyMap<string, string | undefined>;
  lens: Lens;
}

/** A conflict whose values are whole, and are text. */
export interface Conflict {
  pointer: string;
  base: string | undefined;
  values: (string | undefined)[];
}

export interface Combined {
  baseId: string;
  whole: string;
  shown: string;
  /** The open conflicts in places that the user may see. */
  conflicts: Conflict[];
  hasHiddenConflict: boolean;
}

const textOf = (value: Json | undefined) => (value === undefined ? undefined : stringify(value));

/** Merges whole contents, so that hidden values combine like any others. */
export async function combine(
  archive: Archive,
  { ids, unsaved, settled, lens }: CombineOrder,
): Promise<Combined> {
  const { hidden, arrayKeys } = lens;
  const graph: Graph = async (id) =>
    unsaved && id === unsavedId ? { id, parents: unsaved.parents, order: id } : archive.node(id);
  const read = async (id: string) =>
    parse(unsaved && id === unsavedId ? unsaved.text : await archive.content(id));

  const sides = await Promise.all(ids.map(read));
  const { baseId, base, baseBetween } = await findBases(ids, graph, read, { arrayKeys });
  const resolutions = new Map<string, Resolution>();
  for (const [pointer, text] of settled)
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
