import { findBases } from '../../../json/history.ts';
import { merge, type Resolution } from '../../../json/merge.ts';
import { parse } from '../../../json/parse.ts';
import { versionParser } from '../../../json/share.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { SchemaBundle } from '../../validation/validator.ts';
import { guideTo } from '../schemas/bundle-guide.ts';
import type { RevisionHistory, ViewOptions } from './history.ts';
import { maskedText } from './masked.ts';
import { type Change, type Conflict, visibleChanges, visibleConflicts } from './merge-view.ts';
import { assertListable, pointersOf } from './pointer-lengths.ts';

/** A resolution that can cross threads: a new value is JSON text. */
export type Resolved = Exclude<Resolution, { value: unknown }> | { text: string };

export interface CombineInput {
  ids: readonly string[];
  /** What resolves each conflict or overrules each change, by pointer. */
  resolved: ReadonlyMap<string, Resolved>;
  view: ViewOptions;
  schema: SchemaBundle;
  review: 'combine' | 'adjudicate';
  /** The index of the decider's own side, when the editors' lines are merged into it. */
  arbiter?: number;
}

export interface Combined {
  baseId: string;
  /** The merged content, hidden values included. */
  whole: string;
  /** The merged content without the values that are hidden from the user. Absent if the user may see all. */
  shown?: string;
  /** The open conflicts in places that the user may see. */
  conflicts: Conflict[];
  /** What was taken without asking, as far as the user may see it. */
  changes: Change[];
  hasHiddenConflict: boolean;
}

/** Merges the revisions' full contents, so that hidden values are merged like any others. */
export async function combine(history: RevisionHistory, input: CombineInput): Promise<Combined> {
  const { ids, resolved, review, arbiter } = input;
  const { hidden, arrayKeys } = input.view;
  const schema = guideTo(input.schema);
  const parseVersion = versionParser();
  const read = async (id: string) => parseVersion(await history.content(id));

  // One at a time, so that only one side's text is in memory.
  const sides: Json[] = [];
  for (const id of ids) sides.push(await read(id));
  const bases = await findBases(ids, history.node, read, { arrayKeys, schema });
  const resolutions = new Map<string, Resolution>();
  for (const [pointer, one] of resolved)
    resolutions.set(pointer, 'text' in one ? { value: parse(one.text) } : one);
  const merged = merge(bases.base, sides, { ...bases, arrayKeys, schema, review, arbiter, resolutions });

  assertListable(pointersOf([...merged.conflicts, ...merged.changes]));
  const conflicts = visibleConflicts(merged, hidden, schema);
  return {
    baseId: bases.baseId,
    whole: stringify(merged.value),
    shown: hidden.length === 0 ? undefined : maskedText(merged.value, hidden),
    conflicts,
    changes: visibleChanges(merged, hidden),
    hasHiddenConflict: conflicts.length < merged.conflicts.length,
  };
}
