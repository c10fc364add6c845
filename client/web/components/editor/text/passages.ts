import { diffPieces, splitter } from './diff-pieces.ts';

/** A stretch of a text, as the base and as each version has it. */
export interface Passage {
  base: string;
  versions: string[];
}

const sentencesOf = splitter('sentence');

/** For each of the base's sentences that a version kept, its index in that version. */
function keptIndexes(base: string[], version: string[]): Map<number, number> {
  const kept = new Map<number, number>();
  let [inBase, inVersion] = [0, 0];
  for (const { kind, count } of diffPieces(base, version)) {
    if (kind === 'kept') for (let at = 0; at < count; at++) kept.set(inBase + at, inVersion + at);
    if (kind !== 'added') inBase += count;
    if (kind !== 'removed') inVersion += count;
  }
  return kept;
}

export const isDisputed = ({ versions }: Passage): boolean => versions.some((text) => text !== versions[0]);

/**
 * Cuts versions of a text at the sentences and lines that all of them kept, as diff3 does. Joining one version's
 * passages gives that version again.
 */
export function passagesOf(baseText: string, texts: readonly string[]): Passage[] {
  const base = sentencesOf(baseText);
  const versions = texts
    .map(sentencesOf)
    .map((sentences) => ({ sentences, kept: keptIndexes(base, sentences) }));
  const passages: Passage[] = [];

  function add(passage: Passage) {
    const last = passages.at(-1);
    if (passage.versions.every((text) => text === '')) return;
    if (!last || isDisputed(last) || isDisputed(passage)) passages.push(passage);
    else {
      last.base += passage.base;
      last.versions = last.versions.map((text, index) => text + (passage.versions[index] ?? ''));
    }
  }

  const anchors = [...base.keys()].filter((index) => versions.every(({ kept }) => kept.has(index)));
  let previous = -1;
  for (const anchor of [...anchors, base.length]) {
    const between = versions.map(({ sentences, kept }) =>
      sentences.slice((kept.get(previous) ?? -1) + 1, kept.get(anchor)),
    );
    const old = base.slice(previous + 1, anchor);
    // Where every version has as many sentences as the base, neighbouring ones can be settled apart.
    if (between.every(({ length }) => length === old.length))
      old.forEach((sentence, at) => add({ base: sentence, versions: between.map((each) => each[at] ?? '') }));
    else add({ base: old.join(''), versions: between.map((each) => each.join('')) });
    const shared = base[anchor] ?? '';
    add({ base: shared, versions: texts.map(() => shared) });
    previous = anchor;
  }
  return passages;
}
