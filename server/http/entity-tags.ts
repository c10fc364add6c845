import { hash } from 'node:crypto';

/** An ETag has two parts: the edition, so that `If-Match` works from any representation, and a digest of this one. */
export const entityTag = (edition: string, mediaType: string, body: string | Uint8Array): string =>
  `"${edition}.${hash('sha1', mediaType, 'base64url').slice(0, 3)}${hash('sha1', body, 'base64url').slice(0, 16)}"`;

/** Weak tags count too, since a compressing proxy weakens ours. */
const tagsIn = (header: string): string[] => header.match(/"[^"]*"/g) ?? [];

/** The editions that `If-Match` names. `*` names none, and so is no precondition of a save. */
export function editionsIn(header: string): string[] | undefined {
  if (header === '' || header === '*') return undefined;
  return tagsIn(header).map((tag) => tag.slice(1, -1).split('.')[0] ?? '');
}

/** RFC 9110 §8.8.3.3: a compressed body is another representation, so it needs a tag of its own. */
export const encodedTag = (tag: string, encoding: string): string => tag.replace(/"$/, `+${encoding}"`);

/** The tag under which the client already has this representation, in any encoding. RFC 9110 §13.1.2 */
export function matchingTag(ifNoneMatch: string, tag: string): string | undefined {
  if (ifNoneMatch === '*') return tag;
  return tagsIn(ifNoneMatch).find((sent) => sent.replace(/\+\w+"$/, '"') === tag);
}
