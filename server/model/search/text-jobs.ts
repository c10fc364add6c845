// The CPU-bound part of searching. It takes and returns plain data, so that it can run on a worker thread.
import { hide } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import { formatPointer } from '../../../json/pointer.ts';
import { isContainer, type Json, JsonNumber } from '../../../json/value.ts';
import { anyDepth } from '../../validation/registry.ts';
import { excerptOf, offsetOfMatch, termsIn, wordsOf } from './words.ts';

const maxWords = 50_000;
const textsPerBatch = 4096;

/** Sets the words of object keys apart in the index, so that a common key does not slow a search of values. */
export const asKeyWord = (word: string): string => `:${word}`;

/** A value's text if it is a string or number, and its key if it is a member of an object. Each is otherwise empty. */
interface Place {
  text: string;
  key: string;
}

type Visitor = (place: Place, path: readonly (string | number)[]) => void;

function visitPlaces(value: Json, visit: Visitor, path: (string | number)[] = []): void {
  const key = path.at(-1);
  const text = typeof value === 'string' ? value : value instanceof JsonNumber ? value.text : '';
  visit({ text, key: typeof key === 'string' ? key : '' }, path);
  if (!isContainer(value)) return;
  for (const [token, part] of value.entries()) {
    path.push(token);
    visitPlaces(part, visit, path);
    path.pop();
  }
}

/** Collects distinct words, up to `maxWords`. Texts are split in batches, which is faster than one by one. */
class Vocabulary {
  readonly #words = new Set<string>();
  readonly #batch = new Set<string>();

  add(text: string): void {
    if (this.#words.size < maxWords && this.#batch.add(text).size === textsPerBatch) this.#splitBatch();
  }

  words(): string[] {
    this.#splitBatch();
    return [...this.#words];
  }

  #splitBatch(): void {
    for (const word of wordsOf([...this.#batch].join(' '))) {
      if (this.#words.add(word).size === maxWords) break;
    }
    this.#batch.clear();
  }
}

/** The distinct words of a name, and of the strings, numbers and keys in JSON text. */
export function wordsIn(content: string, name: string): string[] {
  const [texts, keys] = [new Vocabulary(), new Vocabulary()];
  texts.add(name);
  visitPlaces(parse(content, anyDepth), ({ text, key }) => {
    texts.add(text);
    keys.add(key);
  });
  return [...texts.words(), ...keys.words().map(asKeyWord)];
}

export interface SearchQuery {
  terms: readonly string[];
  /** Whether the keys of objects are searched too. */
  withKeys: boolean;
}

export interface Match {
  /** The terms that match anywhere in the content. */
  found: string[];
  /** How many places match at least one term. A key and its value are one place. */
  places: number;
  /** The pointer and excerpt of the first place that matches the most terms. */
  pointer: string;
  excerpt: string;
}

/** Looks for the terms in the visible part of the content. */
export function matchIn(
  content: string,
  { terms, withKeys }: SearchQuery,
  hidden: readonly string[],
): Match | undefined {
  const found = new Set<string>();
  let places = 0;
  let best = { count: 0, text: '', pointer: '' };
  visitPlaces(hide(parse(content, anyDepth), hidden), ({ text, key }, path) => {
    const inText = termsIn(text, terms);
    const here = withKeys ? [...new Set([...inText, ...termsIn(key, terms)])] : inText;
    if (here.length === 0) return;
    places++;
    for (const term of here) found.add(term);
    if (here.length > best.count)
      best = { count: here.length, text: inText.length > 0 ? text : key, pointer: formatPointer(path) };
  });
  if (places === 0) return undefined;
  const excerpt = excerptOf(best.text, offsetOfMatch(best.text, terms));
  return { found: [...found], places, pointer: best.pointer, excerpt };
}
