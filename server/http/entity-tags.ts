import { hash } from 'node:crypto';

/** The edition lets `If-Match` work from any representation; the digest tells the representations apart. */
export const entityTag = (edition: string, mediaType: string, body: string | Uint8Array): string =>
  `"${edition}.${hash('sha1', mediaType, 'base64url').slice(0, 3)}${hash('sha1', body, 'base64url').slice(0, 16)}"`;

/** Weak tags count too, since a compressing proxy weakens ours. */
const tagsIn = (header: string) => Array.from(header.matchAll(/"[^"]*"/g), ([tag]) => tag);

/** The editions that `If-Match` names. `*` names none, and so is no precondition of a save. */
export function editionsIn(header: string): string[] | undefined {
  if (header === '' || header === '*') return undefined;
  return tagsIn(header).map((tag) => tag.slice(1, -1).split('.')[0] ?? '');
}

/** RFC 9110 §13.1.2 */
export const isUnchanged = (header: string, tag: string): boolean =>
  header === '*' || tagsIn(header).includes(tag);
