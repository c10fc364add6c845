// The CPU-bound part of searching. It takes and returns plain data, so that it can run on a worker thread.
import { hide } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import { formatPointer } from '../../../json/pointer.ts';
import { isContainer, type Json, JsonNumber } from '../../../json/value.ts';
import { anyDepth } from '../../validation/registry.ts';
import { excerptOf, fold, wordsOf } from './words.ts';

const maxWords = 50_000;

type Visitor = (text: string, path: readonly (string | number)[]) => void;

function visitTexts(value: Json, visit: Visitor, path: (string | number)[] = []): void {
  if (typeof value === 'string') visit(value, path);
  else if (value instanceof JsonNumber) visit(value.text, path);
  else if (isContainer(value)) {
    for (const [key, part] of value.entries()) {
      path.push(key);
      visitTexts(part, visit, path);
      path.pop();
    }
  }
}

/** The distinct words of a name, and of the strings and numbers in JSON text. */
export function wordsIn(content: string, name: string): string[] {
  const texts = [name];
  visitTexts(parse(content, anyDepth), (text) => texts.push(text));
  const words = new Set<string>();
  for (const word of wordsOf(texts.join(' '))) {
    if (words.add(word).size === maxWords) break;
  }
  return [...words];
}

export function prefixesIn(text: string, prefixes: readonly string[]): string[] {
  const folded = fold(text);
  const likely = prefixes.filter((prefix) => folded.includes(prefix));
  const words = likely.length > 0 ? [...new Set(wordsOf(text))] : [];
  return likely.filter((prefix) => words.some((word) => word.startsWith(prefix)));
}

/** The offset of the first matching word. Folding changes lengths, so the unfolded text is searched word by word. */
function offsetOfMatch(text: string, prefixes: readonly string[]): number {
  for (const { 0: run, index } of text.matchAll(/[\p{L}\p{N}\p{M}]{1,64}/gu)) {
    if (prefixesIn(run, prefixes).length > 0) return index;
  }
  return 0;
}

export interface Match {
  /** The prefixes that begin a word anywhere in the content. */
  found: string[];
  /** The pointer and excerpt of the first value that matches the most prefixes. */
  pointer: string;
  excerpt: string;
}

/** Looks for the prefixes in the visible part of the content. */
export function matchIn(
  content: string,
  prefixes: readonly string[],
  hidden: readonly string[],
): Match | undefined {
  const found = new Set<string>();
  const best = { count: 0, text: '', pointer: '' };
  visitTexts(hide(parse(content, anyDepth), hidden), (text, path) => {
    if (best.count === prefixes.length) return;
    const here = prefixesIn(text, prefixes);
    for (const prefix of here) found.add(prefix);
    if (here.length > best.count)
      Object.assign(best, { count: here.length, text, pointer: formatPointer(path) });
  });
  if (best.count === 0) return undefined;
  return {
    found: [...found],
    pointer: best.pointer,
    excerpt: excerptOf(best.text, offsetOfMatch(best.text, prefixes)),
  };
}
