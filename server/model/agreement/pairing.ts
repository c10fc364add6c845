import { type Identity, identityOf } from '../../../json/arrays/identity.ts';
import type { Interner } from '../../../json/arrays/interner.ts';
import { equal } from '../../../json/equal.ts';
import type { Json } from '../../../json/value.ts';
import { canonicalKey } from '../../validation/canonical-key.ts';

/** One item as each editor has it, or undefined for an editor who lacks it. */
type Versions = (Json | undefined)[];

/** Comparing every item with every other is quadratic, so past this many only keys and equal content pair items. */
const maxComparisons = 10_000;
const minSimilarity = 0.5;

/** The share of two objects' members that are equal. */
function similarity(a: Json | undefined, b: Json | undefined): number {
  if (!(a instanceof Map && b instanceof Map)) return 0;
  const keys = [...new Set([...a.keys(), ...b.keys()])];
  return keys.filter((key) => equal(a.get(key), b.get(key))).length / keys.length;
}

/** Joins the rows that have the same key, as long as no editor would have two items in one row. */
function joinBy(rows: Versions[], keyOf: (item: Json) => number | undefined): Versions[] {
  const byKey = new Map<number, Versions[]>();
  return rows.filter((row) => {
    const key = keyOf(anyOf(row));
    if (key === undefined) return true;
    const earlier = byKey.get(key) ?? [];
    if (earlier.some((other) => join(other, row))) return false;
    earlier.push(row);
    byKey.set(key, earlier);
    return true;
  });
}

const anyOf = (row: Versions) => row.find((item) => item !== undefined) ?? null;

/** Copies the items of `source` into `target`, unless an editor has an item in both. */
function join(target: Versions, source: Versions): boolean {
  if (source.some((item, editor) => item !== undefined && target[editor] !== undefined)) return false;
  source.forEach((item, editor) => {
    if (item !== undefined) target[editor] = item;
  });
  return true;
}

/** Joins the rows whose items are most alike. Two items that both have an id are never joined so. */
function joinSimilar(rows: Versions[], hasId: (item: Json) => boolean): Versions[] {
  const open = rows.filter((row) => row.includes(undefined));
  if (open.length ** 2 / 2 > maxComparisons) return rows;
  const candidates = open.flatMap((target, at) =>
    open
      .slice(at + 1)
      .filter((source) => !(hasId(anyOf(target)) && hasId(anyOf(source))))
      .map((source) => ({ target, source, score: similarity(anyOf(target), anyOf(source)) }))
      .filter(({ score }) => score >= minSimilarity),
  );
  const joined = new Set<Versions>();
  for (const { target, source } of candidates.sort((a, b) => b.score - a.score)) {
    if (!joined.has(target) && !joined.has(source) && join(target, source)) joined.add(source);
  }
  return rows.filter((row) => !joined.has(row));
}

/**
 * Pairs the items of the editors' lists: equal ones first, then those with the same key, then similar ones. The
 * order of the items has no effect, which is why the aligner of diffs and merges is not used.
 */
export function pairItems(
  lists: readonly Json[][],
  identity: Identity | undefined,
  interner: Interner,
): Versions[] {
  const byContent = new Map<string, Versions[]>();
  for (const [editor, items] of lists.entries()) {
    const seen = new Map<string, number>();
    for (const item of items) {
      const key = canonicalKey(item);
      const [rows, repeat] = [byContent.get(key) ?? [], seen.get(key) ?? 0];
      (rows[repeat] ??= lists.map(() => undefined))[editor] = item;
      byContent.set(key, rows);
      seen.set(key, repeat + 1);
    }
  }
  const rows = [...byContent.keys()].sort().flatMap((key) => byContent.get(key) ?? []);
  const keyOf = (item: Json) => identityOf(item, identity, interner);
  return joinSimilar(joinBy(rows, keyOf), (item) => identity?.isId === true && keyOf(item) !== undefined);
}
