import { t } from '../language/phrase.ts';
import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import { JsonError } from './error.ts';
import { adjudicator } from './merge/adjudicate.ts';
import { combiner } from './merge/combine.ts';
import { type Conflict, Ledger, type MergedChange, type Resolution } from './merge/ledger.ts';
import { Place } from './merge/place.ts';
import { SideSet } from './merge/side-set.ts';
import type { SchemaGuide } from './schema-guide.ts';
import type { Json } from './value.ts';

export type { Resolution };

/** A merge base. Two may have the very same content, since versions share their parts, so only `key` tells them apart. */
export interface MergeBase {
  key: string;
  content: Json;
}

export interface MergeOptions extends ArrayOptions {
  /** Tells which arrays are tuples, and which are sets. */
  schema?: SchemaGuide;
  /** `combine` takes every edit that no other contradicts. `adjudicate` takes only what all the editors agree on. */
  review?: 'combine' | 'adjudicate';
  /** The index of the decider's own side, if there is one. Every other side is an editor's. */
  arbiter?: number;
  /** The chosen resolutions, keyed by the pointer of a conflict or of a change. Choosing the base rejects a change. */
  resolutions?: ReadonlyMap<string, Resolution>;
  /** The merge base of two sides, given by index, if it is newer than the common base. See `findBases`. */
  baseBetween?: (a: number, b: number) => MergeBase | undefined;
  /**
   * Whether two sides have more in common than the first revision. See `findBases`. By default they do if their
   * merge base is not the common one.
   */
  sharesWork?: (a: number, b: number) => boolean;
}

interface Merged {
  /** The merged value. At an unresolved conflict it has the base's value. */
  value: Json;
  /** The conflicts that `resolutions` did not resolve. */
  conflicts: Conflict[];
  /** All that was taken without asking, but for what `resolutions` names. */
  changes: MergedChange[];
}

/** A three-way merge, generalised to any number of sides. Its rules are in docs/merging.md. */
export function merge(base: Json, sides: readonly Json[], options: MergeOptions = {}): Merged {
  if (sides.length === 0) return { value: base, conflicts: [], changes: [] };
  const { bases, ancestry } = ancestryOf(base, sides.length, options);
  const {
    arbiter,
    review,
    sharesWork = (a: number, b: number) => ancestry.baseOf(a, b) !== ancestry.common,
  } = options;
  const everyone = new SideSet([...sides.keys()], ancestry);
  const ledger = new Ledger(sides.length, options.resolutions);
  const context = { everyone, arbiter, ledger, aligner: new Aligner(options) };
  const rule =
    review === 'adjudicate'
      ? adjudicator(context, sharesWork)
      : combiner(context, everyone, { mergesText: true });
  const value = rule.merge([...sides, ...bases], Place.root(options.schema));
  if (value !== undefined) return { value, conflicts: ledger.conflicts, changes: ledger.changes };
  throw new JsonError('resolution', t`The whole content cannot be removed.`, { pointer: '' });
}

/** Lists the distinct merge bases, and maps each pair of sides to the index of its base in `Versions`. */
function ancestryOf(base: Json, count: number, { baseBetween }: MergeOptions) {
  const bases = [base];
  const indexes = new Map<string, number>();
  const indexOf = (newer: MergeBase | undefined) => {
    if (newer && !indexes.has(newer.key)) indexes.set(newer.key, count + bases.push(newer.content) - 1);
    return newer && indexes.get(newer.key);
  };
  const table = Array.from({ length: count }, (_, later) =>
    Array.from({ length: later }, (_, earlier) => indexOf(baseBetween?.(earlier, later))),
  );
  const baseOf = (a: number, b: number) => table[Math.max(a, b)]?.[Math.min(a, b)] ?? count;
  return { bases, ancestry: { common: count, baseOf } };
}
