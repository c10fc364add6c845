import { mediaType, overwrites, type Reply } from '../http/message.ts';
import { isObject, JsonText, parseJson } from '../json.ts';
import { type Form, readForms } from './forms.ts';
import { readLinkHeader } from './link-header.ts';
import { entriesOf, expand, isSameDocument, type Link, listOf, needsVariables, readLinks } from './links.ts';

/** The parsed form of a reply's body and `Link` header, or of a resource embedded in the body. */
export interface Representation {
  data: unknown;
  /** The URL of the `self` link, if that names this resource and no other. */
  self?: string;
  links: Link[];
  curies: Link[];
  forms: Form[];
  embedded: [rel: string, items: Representation[]][];
  /** The exact JSON text, found lazily because few callers need it. Absent if the body is not JSON. */
  source?: () => JsonText | undefined;
}

export const isHalType = (type: string): boolean =>
  /^application\/(([\w.-]+\.)?hal|prs\.hal-forms)\+json/i.test(type);

/**
 * The URL of a resource's `self` link. A request drops the fragment, so a `self` of `/orders#3` on an embedded
 * order would send its writes to all orders, as would one of `/orders/{id}`. Neither counts.
 */
function selfOf(links: unknown, base: string, isEmbedded: boolean): string | undefined {
  const [given] = listOf(isObject(links) ? links.self : undefined);
  const [link] = readLinks({ self: given }, base);
  if (!link || (link.templated && needsVariables(link.href))) return undefined;
  const url = expand(link);
  return isEmbedded && (isSameDocument(String(given?.href)) || /#./.test(url)) ? undefined : url;
}

/** `ownUrl` stands in for a missing `self` link. Only the outermost resource has one. */
function readHal(
  body: Record<string, unknown>,
  base: string,
  inherited: Link[],
  source: () => JsonText | undefined,
  ownUrl?: (method: string) => string,
): Representation {
  const { _links, _embedded, _templates, ...data } = body;
  const all = readLinks(_links, base);
  const links = all.filter(({ rel }) => rel !== 'curies');
  const curies = [...all.filter(({ rel }) => rel === 'curies'), ...inherited];
  const self = selfOf(_links, base, !ownUrl);
  const embedded = entriesOf(_embedded).map(([rel, value]): [string, Representation[]] => [
    rel,
    [value].flat().flatMap((item, index) => {
      const path = ['_embedded', rel, ...(Array.isArray(value) ? [String(index)] : [])];
      return isObject(item) ? [readHal(item, base, curies, () => source()?.at(path))] : [];
    }),
  ]);
  const forms = readForms(_templates, base, (method) => self ?? ownUrl?.(method) ?? '');
  return { data, self, links, curies, forms, embedded, source };
}

/** `subjectUrl` is the URL of what the reply describes, where HTTP tells it. */
export function parseRepresentation(reply: Reply, subjectUrl?: string): Representation {
  const { url, status, headers, text } = reply;
  const type = mediaType(headers.get('content-type'));
  const links = readLinkHeader(headers.get('link'), url);
  const bare = { data: undefined, links, curies: [], forms: [], embedded: [] };
  if (!text || !/[/+]json$/.test(type)) return bare;

  let data: unknown;
  try {
    data = parseJson(text);
  } catch (cause) {
    // For an error status, report the status and not the malformed body.
    if (status >= 400) return bare;
    throw new SyntaxError(`${url} sent malformed JSON.`, { cause });
  }
  const whole = new JsonText(text);
  const source = () => whole;
  // Many APIs serve HAL as `application/json`. But JSON with a `describedby` link is user data, even if it has
  // `_links`.
  const isHal =
    isHalType(type) ||
    type === 'application/problem+json' ||
    (type === 'application/json' &&
      !links.some(({ rel }) => rel === 'describedby') &&
      isObject(data) &&
      (isObject(data._links) || isObject(data._embedded)));
  if (!isHal || !isObject(data)) return { ...bare, data, source };

  // The reply to a POST may describe what was made, which must not be mistaken for the list that it went into.
  const isUnnamed = reply.method === 'POST' && status < 400;
  const ownUrl = (method: string) => subjectUrl ?? (isUnnamed && overwrites(method) ? '' : url);
  const hal = readHal(data, url, [], source, ownUrl);
  const isNew = (link: Link) => !hal.links.some(({ rel, href }) => rel === link.rel && href === link.href);
  return { ...hal, links: [...hal.links, ...links.filter(isNew)] };
}
