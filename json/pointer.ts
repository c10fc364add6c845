import { t } from '../language/phrase.ts';
import { JsonError } from './error.ts';
import { type Container, isContainer, type Json } from './value.ts';

const BARE_TILDE = /~(?![01])/;

/** Whether the text is a valid JSON Pointer (RFC 6901 §3). */
export const isPointer = (text: string): boolean => /^(\/|$)/.test(text) && !BARE_TILDE.test(text);

/** Splits a JSON Pointer (RFC 6901): `/a~1b/0` gives `['a/b', '0']`. */
export function parsePointer(pointer: string): string[] {
  if (pointer === '') return [];
  if (!pointer.startsWith('/')) {
    throw new JsonError(
      'pointer',
      t`"${pointer}" is not a JSON Pointer. It must be empty or start with a slash.`,
    );
  }
  if (BARE_TILDE.test(pointer)) {
    throw new JsonError('pointer', t`"${pointer}" is not a JSON Pointer. Write a tilde in a key as ~0.`);
  }
  const tokens = pointer.slice(1).split('/');
  return tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~')); // §4: in this order
}

export function formatPointer(tokens: readonly (string | number)[]): string {
  return tokens.reduce(childPointer, '');
}

/** The pointer of a member or an item of the value at `pointer`. */
export function childPointer(pointer: string, token: string | number): string {
  const needsEscapes = typeof token === 'string' && /[~/]/.test(token);
  return `${pointer}/${needsEscapes ? token.replaceAll('~', '~0').replaceAll('/', '~1') : token}`;
}

/** The array index that a token names, or NaN. RFC 6901 §4 allows no sign and no leading zero. */
export const indexOf = (token: string): number => (/^(0|[1-9]\d*)$/.test(token) ? Number(token) : NaN);

export function childOf(value: Json | undefined, token: string): Json | undefined {
  if (value instanceof Map) return value.get(token);
  return Array.isArray(value) ? value[indexOf(token)] : undefined;
}

export function valueAt(value: Json, pointer: string): Json | undefined {
  return parsePointer(pointer).reduce<Json | undefined>(childOf, value);
}

/** A copy with one value replaced or added. Its parent must exist; `-` or an array's length appends. */
export function setAt(value: Json, pointer: string, replacement: Json): Json {
  if (pointer === '') return replacement;
  return edit(value, pointer, (parent, token) => {
    if (parent instanceof Map) return new Map(parent).set(token, replacement);
    const index = token === '-' ? parent.length : indexOf(token);
    return index <= parent.length ? parent.toSpliced(index, 1, replacement) : undefined;
  });
}

/** A copy without one value, which must exist. */
export function removeAt(value: Json, pointer: string): Json {
  if (pointer === '') throw new JsonError('pointer', t`The whole content cannot be removed.`, { pointer });
  return edit(value, pointer, (parent, token) => {
    if (childOf(parent, token) === undefined) return undefined;
    if (Array.isArray(parent)) return parent.toSpliced(indexOf(token), 1);
    return new Map([...parent].filter(([key]) => key !== token));
  });
}

/**
 * An immutable update by path copying. `change` returns the new parent of the value at `pointer`, or undefined
 * if the pointer does not exist.
 */
function edit(
  root: Json,
  pointer: string,
  change: (parent: Container, token: string) => Json | undefined,
): Json {
  const tokens = parsePointer(pointer);
  const missing = () => new JsonError('missing', t`There is no value at ${pointer}.`, { pointer });
  const rebuild = (value: Json | undefined, depth: number): Json => {
    const token = tokens[depth] ?? '';
    if (!isContainer(value)) throw missing();
    if (depth < tokens.length - 1) {
      const child = rebuild(childOf(value, token), depth + 1);
      return value instanceof Map ? new Map(value).set(token, child) : value.with(indexOf(token), child);
    }
    const changed = change(value, token);
    if (changed === undefined) throw missing();
    return changed;
  };
  return rebuild(root, 0);
}
