import { hash, randomFillSync, randomInt } from 'node:crypto';
import { v7 } from 'uuid';

const leadingId = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
const idLength = 36;

// Asking the system for each id's random bytes would cost more than all the rest of making a row.
const randomPool = new Uint8Array(4096);
let poolOffset = 0;

function randomBytes(): Uint8Array {
  if (poolOffset === 0) randomFillSync(randomPool);
  const bytes = randomPool.subarray(poolOffset, poolOffset + 16);
  poolOffset = (poolOffset + 16) % randomPool.length;
  return bytes;
}

let [lastTime, counter] = [0, 0];

/**
 * A UUIDv7. These sort by time, so an index on ids is also an index on age. A counter keeps a process's ids in order
 * within a millisecond, and when the clock goes back (RFC 9562 §6.2).
 */
export function newId(): string {
  const now = Date.now();
  if (now > lastTime) [lastTime, counter] = [now, randomInt(2 ** 31)];
  return v7({ msecs: lastTime, seq: counter++, random: randomBytes() });
}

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
