// The CPU-bound part of a restricted save that builds on more than its line's newest revision. It can run on a worker thread.
import type { ArrayOptions } from '../../../json/diff.ts';
import { findBases, type Graph } from '../../../json/history.ts';
import { changedAt, covers } from '../../../json/mask.ts';
import { merge } from '../../../json/merge.ts';
import { versionParser } from '../../../json/share.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { RevisionHistory } from '../review/history.ts';
import { applyFieldRules, type FieldRules, patternsWithin } from './field-rules.ts';

interface RestrictedSave extends ArrayOptions {
  /** The id of the revision that the editor opened. */
  opened: string;
  /** The editor's version of what they were shown of it, as JSON. */
  edited: string;
  rules: FieldRules;
  /** The id of the line's newest revision. */
  head: string;
  /** The ids of the revisions that the save takes over from other lines. */
  adopted: readonly string[];
  /** The id of the revision whose protected values stand if `head` and `adopted` disagree on one. */
  fallback: string;
}

/** The line's newest content, merged with the adopted ones. Undefined if they disagree on a protected value. */
async function protectedSource(
  { head, adopted, arrayKeys }: RestrictedSave,
  patterns: readonly string[],
  graph: Graph,
  read: (id: string) => Promise<Json>,
): Promise<Json | undefined> {
  if (adopted.length === 0) return read(head);
  const ids = [head, ...adopted];
  const { base, baseBetween } = await findBases(ids, graph, read, { arrayKeys });
  const { value, conflicts } = merge(base, await Promise.all(ids.map(read)), { arrayKeys, baseBetween });
  const isDisputed = conflicts.some(({ pointer, base: before = null, sides }) => {
    const inside = patternsWithin(patterns, pointer);
    return (
      covers(patterns, pointer) || sides.some((side = null) => changedAt(before, side, inside).length > 0)
    );
  });
  return isDisputed ? undefined : value;
}

/** Returns the text to store. `isUpdated` says that its protected values are no longer those that were opened. */
export async function applyRulesWithAncestry(history: RevisionHistory, save: RestrictedSave) {
  const { rules } = save;
  const patterns = [...rules.hidden, ...rules.readOnly];
  const parseVersion = versionParser();
  const read = async (id: string) => parseVersion(await history.content(id));
  const opened = await read(save.opened);
  const source = await protectedSource(save, patterns, history.node, read);
  const isDisputed = source === undefined;
  const current = isDisputed ? await read(save.fallback) : source;
  const text = stringify(applyFieldRules(opened, parseVersion(save.edited), { current, ...rules }));
  return { text, isDisputed, isUpdated: changedAt(opened, current, patterns).length > 0 };
}
