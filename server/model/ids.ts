import { hash } from 'node:crypto';
import { v7 } from 'uuid';

const leadingId = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
const idLength = 36;

/** A UUIDv7. These sort by time, so an index on ids is also an index on age. */
export const newId = (): string => v7();

/** The same id for the same parts in every process (RFC 9562 §5.8). */
export function derivedId(...parts: string[]): string {
  const hex = hash('sha256', parts.join('\0'));
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** A line has no row of its own, so its id is computed from its document's and its role's. */
export const lineId = (document: string, role: string): string => derivedId(document, role);

export const isId = (text: string): boolean => text.length === idLength && leadingId.test(text);

/** Extracts the id from a key of the form `<id>` or `<id>-<slug>`. */
export function idIn(key: string): string | undefined {
  const endsAtBoundary = key.length === idLength || key[idLength] === '-';
  return endsAtBoundary && leadingId.test(key) ? key.slice(0, idLength).toLowerCase() : undefined;
}
