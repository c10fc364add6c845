import { hash } from 'node:crypto';
import type { Keys } from '../model/entity.ts';
import { isId } from '../model/ids.ts';

/** Which state of which thing a representation shows. */
export interface Version {
  /** Empty for a resource that has none, such as a list. */
  edition: string;
  keys: Keys;
}

/** An entity tag, which is written as `"edition.owner.digest"`. */
interface Tag {
  edition: string;
  /** Tells the subject from a namesake, which has the same URI and may have the same edition. Older tags have none. */
  owner?: string;
  /** Tells the representation from those in other formats, views and languages. */
  digest?: string;
}

const shortHash = (data: string | Uint8Array, length: number) =>
  hash('sha1', data, 'base64url').slice(0, length);

const labelLength = 3;
const labels = new Map<string, string>();

/** A short hash of a media type or of a list of key names. The server has few of either, so each is hashed once. */
function labelOf(text: string): string {
  let label = labels.get(text);
  if (label === undefined) labels.set(text, (label = shortHash(text, labelLength)));
  return label;
}

/** A hash of which keys the subject has, and then one of their ids. */
function ownerOf(keys: Keys): string {
  const names = Object.keys(keys)
    .filter((name) => isId(keys[name]?.id ?? ''))
    .sort();
  return labelOf(names.join()) + shortHash(names.map((name) => keys[name]?.id).join(), 11);
}

export const entityTag = ({ edition, keys }: Version, mediaType: string, body: string | Uint8Array): string =>
  `"${edition}.${ownerOf(keys)}.${labelOf(mediaType)}${shortHash(body, 16)}"`;

/** RFC 9110 §8.8.3.3: a compressed body is another representation, so it needs a tag of its own. */
export const encodedTag = (tag: string, encoding: string): string => tag.replace(/"$/, `+${encoding}"`);

const withoutEncoding = (tag: string) => tag.replace(/\+\w+"$/, '"');

/** Weak tags count too, since a compressing proxy weakens ours. */
const tagsIn = (header: string): string[] => header.match(/"[^"]*"/g) ?? [];

function parseTag(tag: string): Tag {
  const [edition = '', owner, digest] = withoutEncoding(tag).slice(1, -1).split('.');
  return digest === undefined ? { edition } : { edition, owner, digest };
}

/**
 * The editions that a header's tags name of the subject with these keys. A counter counts only in the subject's own
 * tags. A revision's id also counts in the tag of another kind of thing, so that a revision's tag can guard a save in a
 * line; in a tag without an owner it counts for nothing but a save.
 */
export function editionsIn(header: string, keys: Keys, { isSave }: { isSave: boolean }): string[] {
  const own = ownerOf(keys);
  const applies = ({ edition, owner }: Tag) =>
    owner === own || (isId(edition) && (owner ? !owner.startsWith(own.slice(0, labelLength)) : isSave));
  return tagsIn(header)
    .map(parseTag)
    .filter(applies)
    .map(({ edition }) => edition);
}

/** Whether one of a header's tags may be that of a body in this media type. */
export const hasTagOfType = (header: string, mediaType: string): boolean =>
  tagsIn(header).some((tag) => parseTag(tag).digest?.startsWith(labelOf(mediaType)));

/** The tag under which the client already has this representation, in any encoding. RFC 9110 §13.1.2 */
export const matchingTag = (header: string, tag: string): string | undefined =>
  tagsIn(header).find((sent) => withoutEncoding(sent) === tag);

/** Whether one of a header's tags is this one, or that of the same version in another format, view or language. */
export function hasSameVersion(header: string, tag: string): boolean {
  const { edition, owner } = parseTag(tag);
  if (edition === '') return matchingTag(header, tag) !== undefined;
  return tagsIn(header)
    .map(parseTag)
    .some((sent) => sent.edition === edition && sent.owner === owner);
}
