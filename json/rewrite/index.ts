import { t } from '../../language/phrase.ts';
import { decode, encodingOf } from '../decode.ts';
import { equal } from '../equal.ts';
import { JsonError } from '../error.ts';
import { readSource } from '../read.ts';
import type { Json } from '../value.ts';
import { rewriteJson } from './json.ts';
import { type KeyOrder, needsNoEdit } from './plan.ts';
import { rewriteYaml } from './yaml.ts';

interface RewriteOptions {
  /** The text is YAML if this ends in `.yaml` or `.yml`, and otherwise JSON, with or without comments. */
  fileName?: string;
  /** By default old keys keep the order of the text. With `value` they are moved into the new value's order. */
  keyOrder?: KeyOrder;
}

const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Edits a text so that it holds `value`, and changes as little as it can. Indentation, comments, key order,
 * quoting and line ends stay, and a text that already holds the value is returned as it is.
 *
 * The result is parsed again. Throws a `JsonError` if it does not hold the value, or if `original` is not valid.
 *
 * @example rewrite('{ "a": 1 } // why', parse('{"a":2}')) // '{ "a": 2 } // why'
 */
export function rewrite(
  original: string,
  value: Json,
  { fileName = '', keyOrder = 'text' }: RewriteOptions = {},
): string {
  const read = (text: string) => readSource(text, { fileName, maxDepth: 1000 }).value;
  const before = read(original);
  if (needsNoEdit(before, value, keyOrder)) return original;

  const mark = original.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const text = original.slice(mark.length);
  // A YAML block scalar can swallow the comments and blank lines that follow it, so the second attempt has none.
  const attempts = /\.ya?ml$/i.test(fileName)
    ? [true, false].map((blockScalars) => () => rewriteYaml(text, before, value, { blockScalars, keyOrder }))
    : [() => rewriteJson(text, value, keyOrder)];
  for (const attempt of attempts) {
    try {
      const result = mark + attempt();
      if (equal(read(result), value)) return result;
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
    }
  }
  throw new JsonError('patch-failed', t`This change cannot be written without losing the file's layout.`);
}

/** Like `rewrite`, for a file's bytes. The encoding and the byte-order mark stay too. */
export function rewriteBytes(original: Uint8Array, value: Json, options: RewriteOptions = {}): Uint8Array {
  const before = decode(original);
  const after = rewrite(before, value, options);
  return after === before ? original : encodeLike(original, after);
}

/** Encodes a text as a file's old bytes were encoded, with a byte-order mark if they had one. */
export function encodeLike(original: Uint8Array, after: string): Uint8Array {
  const encode = (text: string) => encodeAs(encodingOf(original), text);
  const hasMark = encode(BYTE_ORDER_MARK).every((byte, index) => original[index] === byte);
  return encode(hasMark ? BYTE_ORDER_MARK + after : after);
}

function encodeAs(encoding: string, text: string): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
