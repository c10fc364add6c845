import { t } from '../../language/phrase.ts';
import {
  type Field,
  type Form,
  jsonMembers,
  jsonText,
  type Link,
  RawJson,
  type Representation,
} from '../framework/representation.ts';
import type { Format } from './format.ts';

function mapValues<From, To>(record: Record<string, From>, convert: (value: From) => To): Record<string, To> {
  const converted: Record<string, To> = {};
  for (const [key, value] of Object.entries(record)) converted[key] = convert(value);
  return converted;
}

/** Copies a link with its members in a fixed order, so that a reply's bytes do not depend on how it was built. */
const linkObject = ({ href, templated, title, name, type }: Link): Link => ({
  href,
  templated,
  title,
  name,
  type,
});

/** Converts a form's field to a HAL-FORMS property (§3.3). */
const property = ({ name, prompt, required, multiple, value, type, options }: Field) => ({
  name,
  prompt,
  required,
  multiple,
  value,
  type: type === 'json' ? undefined : type,
  options: options && {
    inline: options.values,
    selectedValues: options.selected,
    maxItems: options.many ? undefined : 1,
  },
});

const template = ({ title, method, target, contentType, fields }: Form) => ({
  title,
  method,
  target,
  contentType,
  properties: fields.map(property),
});

const hasAny = (record: object) => Object.keys(record).length > 0;

/**
 * Builds the JSON from strings, so that stored content is spliced in without being parsed or rounded. They are
 * concatenated, which copies nothing, whereas `join` and `slice` would copy all content at each level.
 */
function resourceObject({ state, links, embedded, forms }: Representation): string {
  let members = jsonMembers(state);
  members += `${members && ','}"_links":${JSON.stringify(links)}`;
  if (hasAny(embedded)) members += `,"_embedded":${jsonText(mapValues(embedded, embeddedValue))}`;
  if (hasAny(forms)) members += `,"_templates":${JSON.stringify(mapValues(forms, template))}`;
  return `{${members}}`;
}

function embeddedValue(items: Representation | Representation[]): RawJson {
  if (!Array.isArray(items)) return new RawJson(resourceObject(items));
  let objects = '';
  for (const item of items) objects += `${objects && ','}${resourceObject(item)}`;
  return new RawJson(`[${objects}]`);
}

/** Writes a HAL document. Only top-level single links are normalised, because a page embeds hundreds of others. */
function write(representation: Representation): string {
  const links = mapValues(representation.links, (link) => (Array.isArray(link) ? link : linkObject(link)));
  return resourceObject({ ...representation, links });
}

export const hal: Format = {
  name: 'hal',
  title: t`HAL`,
  mediaTypes: [
    'application/hal+json',
    'application/prs.hal-forms+json',
    'application/json',
    'application/vnd.hal+json',
  ],
  supports: () => true,
  write: (representation) => ({ body: write(representation) }),
  problem: { mediaType: 'application/problem+json' },
};
