import halPackage from 'hal';
import { t } from '../../language/phrase.ts';
import {
  type Field,
  type Form,
  jsonText,
  type Link,
  RawJson,
  type Representation,
} from '../framework/representation.ts';
import type { Format } from './format.ts';

const mapValues = <From, To>(record: Record<string, From>, convert: (value: From, key: string) => To) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value, key)]));

/** The `hal` package checks the link, but drops `type`. Its resources cannot hold unparsed JSON, so we write those. */
function linkObject(link: Link, relation: string): Link {
  const { href, templated, title, name } = new halPackage.Link(relation, link);
  return { href, templated: templated ? true : undefined, title, name, type: link.type };
}

/** HAL-FORMS §3.3 */
const property = ({ name, prompt, required, value, type, options }: Field) => ({
  name,
  prompt,
  required,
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

function resourceObject({ state, links, embedded, forms }: Representation): string {
  const members = [jsonText(state).slice(1, -1), `"_links":${JSON.stringify(links)}`];
  if (hasAny(embedded)) members.push(`"_embedded":${jsonText(mapValues(embedded, embeddedValue))}`);
  if (hasAny(forms)) members.push(`"_templates":${JSON.stringify(mapValues(forms, template))}`);
  return `{${members.filter(Boolean).join(',')}}`;
}

const embeddedValue = (items: Representation | Representation[]) =>
  new RawJson(Array.isArray(items) ? `[${items.map(resourceObject).join(',')}]` : resourceObject(items));

/** Embedded items keep their links as they are, since a page has hundreds. */
function write(representation: Representation): string {
  const links = mapValues(representation.links, (link, relation) =>
    Array.isArray(link) ? link : linkObject(link, relation),
  );
  return resourceObject({ ...representation, links });
}

export const hal: Format = {
  name: 'hal',
  title: t`HAL`,
  mediaTypes: ['application/hal+json', 'application/prs.hal-forms+json', 'application/json'],
  suits: () => true,
  write: (representation) => ({ body: write(representation) }),
  problem: { mediaType: 'application/problem+json' },
};
