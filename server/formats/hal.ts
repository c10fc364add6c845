import halPackage from 'hal';
import { t } from '../../language/phrase.ts';
import {
  type Field,
  type Form,
  jsonText,
  type Link,
  RawJson,
  type Representation,
} from '../resources/kit/representation.ts';
import type { Format } from './format.ts';

const mapValues = <From, To>(record: Record<string, From>, convert: (value: From, key: string) => To) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value, key)]));

/** The `hal` package checks the link, but drops `type`. Its resources cannot hold unparsed JSON, so we write those. */
function linkObject(link: Link, relation: string): Link {
  const { href, templated, title, name } = new halPackage.Link(relation, link);
  return { href, templated: templated ? true : undefined, title, name, type: link.type };
}

/** HAL-FORMS §3.3 */
const property = ({ options, type, ...field }: Field) => ({
  ...field,
  type: type === 'json' ? undefined : type,
  options: options && {
    inline: options.values,
    selectedValues: options.selected,
    maxItems: options.many ? undefined : 1,
  },
});

const template = ({ fields, ...form }: Form) => ({ ...form, properties: fields.map(property) });

function resourceObject({ state, links, embedded, forms }: Representation): RawJson {
  const linkObjects = mapValues(links, (link, relation) =>
    Array.isArray(link) ? link.map((one) => linkObject(one, relation)) : linkObject(link, relation),
  );
  const hasAny = (record: object) => Object.keys(record).length > 0;
  return new RawJson(
    jsonText({
      ...state,
      _links: new RawJson(JSON.stringify(linkObjects)),
      _embedded: hasAny(embedded)
        ? mapValues(embedded, (item) =>
            Array.isArray(item) ? item.map(resourceObject) : resourceObject(item),
          )
        : undefined,
      _templates: hasAny(forms) ? new RawJson(JSON.stringify(mapValues(forms, template))) : undefined,
    }),
  );
}

export const hal: Format = {
  name: 'hal',
  title: t`HAL`,
  mediaTypes: ['application/hal+json', 'application/prs.hal-forms+json', 'application/json'],
  suits: () => true,
  write: (representation) => ({ body: resourceObject(representation).text }),
  problem: { mediaType: 'application/problem+json' },
};
