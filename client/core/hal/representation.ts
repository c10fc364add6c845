import { mediaType, type Reply } from '../http/message.ts';
import { isObject, JsonText, parseJson } from '../json.ts';
import { type Form, readForms } from './forms.ts';
import { readLinkHeader } from './link-header.ts';
import { entriesOf, expand, type Link, readLinks } from './links.ts';

/** The parsed form of a reply's body and `Link` header, or of a resource embedded in the body. */
export interface Representation {
  data: unknown;
  /** The URL of the `self` link. */
  self?: string;
  links: Link[];
  curies: Link[];
  forms: Form[];
  embedded: [rel: string, items: Representation[]][];
  /** The exact JSON text, found lazily because few callers need it. Absent if the body is not JSON. */
  source?: () => JsonText | undefined;
}

export const isHalType = (type: string): boolean => /^application\/(hal|prs\.hal-forms)\+json/.test(type);

function readHal(
  body: Record<string, unknown>,
  base: string,
  inherited: Link[],
  source: () => JsonText | undefined,
): Representation {
  const { _links, _embedded, _templates, ...data } = body;
  const all = readLinks(_links, base);
  const links = all.filter(({ rel }) => rel !== 'curies');
  const curies = [...all.filter(({ rel }) => rel === 'curies'), ...inherited];
  const selfLink = links.find(({ rel }) => rel === 'self');
  const self = selfLink && expand(selfLink);
  const embedded = entriesOf(_embedded).map(([rel, value]): [string, Representation[]] => [
    rel,
    [value].flat().flatMap((item, index) => {
      const path = ['_embedded', rel, ...(Array.isArray(value) ? [String(index)] : [])];
      return isObject(item) ? [readHal(item, base, curies, () => source()?.at(path))] : [];
    }),
  ]);
  return { data, self, links, curies, forms: readForms(_templates, base, self ?? base), embedded, source };
}

export function parseRepresentation({ url, status, headers, text }: Reply): Representation {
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
      isObject(data._links));
  if (!isHal || !isObject(data)) return { ...bare, data, source };

  const hal = readHal(data, url, [], source);
  const isNew = (link: Link) => !hal.links.some(({ rel, href }) => rel === link.rel && href === link.href);
  return { ...hal, links: [...hal.links, ...links.filter(isNew)] };
}
