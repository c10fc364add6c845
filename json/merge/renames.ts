import { similarity } from '../arrays/similarity.ts';
import { equal } from '../equal.ts';
import type { Json } from '../value.ts';
import type { MergeContext, Rule } from './rule.ts';
import type { SideSet, Versions } from './side-set.ts';

const MIN_SIMILARITY = 0.5;
/** Each new key is compared with each lost one, so renames are not looked for among more lost keys than this. */
const MAX_LOST_KEYS = 100;

const isFilled = (value: Json) =>
  value instanceof Map ? value.size > 0 : Array.isArray(value) && value.length > 0;

/**
 * Extends a rule for an object's members: where several sides gave a member the same new key, its versions are
 * merged from what the old key held. Only containers count, since plain values are too often equal by chance.
 */
export function withRenames(
  rule: Rule,
  versions: Versions<Json>,
  sideSet: SideSet,
  { aligner, ledger }: MergeContext,
): Rule {
  const objects = versions.map((version) => (version instanceof Map ? version : new Map<string, Json>()));
  const bases = sideSet.pairBases();
  const base = objects[bases[0] ?? -1] ?? new Map<string, Json>();
  const lost = [...base].filter(
    ([key, member]) => isFilled(member) && sideSet.sides.some((side) => !objects[side]?.has(key)),
  );
  if (lost.length === 0 || lost.length > MAX_LOST_KEYS) return rule;

  function oldValueOf(members: Versions<Json>, by: number[]): Json | undefined {
    const values = by.map((side) => members[side] ?? null);
    const candidates = lost.filter(([key, old]) => {
      const isRenamed =
        by.every((side) => !objects[side]?.has(key)) &&
        bases.every((each) => equal(objects[each]?.get(key), old));
      const scores = isRenamed ? values.map((value) => similarity(old, value, aligner.interner)) : [0];
      return scores.includes(1) || scores.every((score) => score >= MIN_SIMILARITY);
    });
    return candidates.length === 1 ? candidates[0]?.[1] : undefined;
  }

  return {
    keeps: rule.keeps,
    merge(members, place) {
      const by = sideSet.sides.filter((side) => members[side] !== undefined);
      const isNew = bases.every((each) => members[each] === undefined);
      const differ = isNew && by.some((side) => !equal(members[side], members[by[0] ?? side]));
      const old = differ ? oldValueOf(members, by) : undefined;
      if (old === undefined) return rule.merge(members, place);
      const rebased = members.map((member) => (member === undefined ? old : member));
      return ledger.addition(place, members, by, () => rule.merge(rebased, place));
    },
  };
}
