// A blame has an entry for every value, which makes it many times as long as the document. So it leaves its job packed,
// and each batch of entries is written out only as it is sent.
import { stringify } from '../../../json/stringify.ts';
import type { Attribution, RevisionHistory } from './history.ts';

export interface PackedBlame {
  /** The revisions that set a value. */
  setters: Attribution[];
  /** Each batch is a JSON array of pairs: a value's pointer, and an index into `setters`. */
  batches: string[];
}

/** In characters. Written out, a batch is about ten times as long. */
const batchLength = 8192;

export async function packBlame(
  authors: Iterable<[pointer: string, revision: string]>,
  history: RevisionHistory,
): Promise<PackedBlame> {
  const indexes = new Map<string, number>();
  const batches: string[] = [];
  let [pairs, length]: [[string, number][], number] = [[], 0];
  for (const [pointer, revision] of authors) {
    const index = indexes.get(revision) ?? indexes.size;
    indexes.set(revision, index);
    pairs.push([pointer, index]);
    if ((length += pointer.length + 6) < batchLength) continue;
    batches.push(JSON.stringify(pairs));
    [pairs, length] = [[], 0];
  }
  if (pairs.length > 0) batches.push(JSON.stringify(pairs));
  return { setters: await Promise.all(Array.from(indexes.keys(), history.attribution)), batches };
}

/** Yields each batch as a JSON array of entries, which have a `pointer` and the members of an attribution. */
export function* blameEntries({ setters, batches }: PackedBlame): Iterable<string> {
  const members = setters.map((setter) => JSON.stringify(setter).slice(1, -1));
  for (const batch of batches) {
    const entries = (JSON.parse(batch) as [string, number][]).map(
      ([pointer, setter]) => `{"pointer":${stringify(pointer)},${members[setter] ?? ''}}`,
    );
    yield `[${entries.join(',')}]`;
  }
}
