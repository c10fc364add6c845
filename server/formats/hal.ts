import { t } from '../../language/phrase.ts';
import {
  type Field,
  type Form,
  IndentedJson,
  type Link,
  type Representation,
} from '../framework/representation.ts';
import type { Format } from './format.ts';
import { jsonListSyntax, streamingLongList } from './long-lists.ts';
import { JsonWriter } from './json-writer.ts';

type Write<Value> = (out: JsonWriter, value: Value) => void;

/** Writes one of HAL's own members, unless it would be empty. Each name in it has one value, or an array of them. */
function writeSection<Value>(
  out: JsonWriter,
  section: string,
  values: Record<string, Value | Value[]>,
  write: Write<Value>,
): void {
  let isEmpty = true;
  for (const name in values) {
    if (isEmpty) out.name(section).syntax('{');
    isEmpty = false;
    const value = values[name] as Value | Value[];
    if (Array.isArray(value)) out.name(name).array(value, write);
    else write(out.name(name), value);
  }
  if (!isEmpty) out.syntax('}');
}

const writeLink: Write<Link> = (out, { href, templated, title, name, type }) => {
  out.syntax('{"href":').uri(href);
  if (templated) out.syntax(',"templated":true');
  if (title !== undefined) out.syntax(',"title":').string(title);
  if (name !== undefined) out.syntax(',"name":').string(name);
  if (type !== undefined) out.syntax(',"type":').string(type);
  out.syntax('}');
};

/** Writes a form's field as a HAL-FORMS property (§3.3). */
const writeProperty: Write<Field> = (out, { name, prompt, required, multiple, value, type, options }) => {
  out.syntax('{"name":').string(name).syntax(',"prompt":').string(prompt);
  if (required !== undefined) out.syntax(',"required":').data(required);
  if (multiple !== undefined) out.syntax(',"multiple":').data(multiple);
  if (value instanceof IndentedJson) out.syntax(',"value":').indentedString(value.json);
  else if (value !== undefined) out.syntax(',"value":').data(value);
  if (type !== undefined && type !== 'json') out.syntax(',"type":').string(type);
  if (options) {
    const { values: inline, selected: selectedValues, many } = options;
    out.syntax(',"options":').data({ inline, selectedValues, maxItems: many ? undefined : 1 });
  }
  out.syntax('}');
};

const writeTemplate: Write<Form> = (out, { title, method, target, contentType, fields }) => {
  out.syntax('{"title":').string(title).syntax(',"method":').string(method);
  out.syntax(',"target":').string(target).syntax(',"contentType":').string(contentType);
  out.syntax(',"properties":').array(fields, writeProperty).syntax('}');
};

const writeResource: Write<Representation> = (out, { state, links, embedded, forms }) => {
  out.syntax('{').members(state);
  writeSection(out, '_links', links, writeLink);
  writeSection(out, '_embedded', embedded, writeResource);
  writeSection(out, '_templates', forms, writeTemplate);
  out.syntax('}');
};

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
  write: streamingLongList(jsonListSyntax, (representation) => ({
    body: JsonWriter.bytesOf((out) => writeResource(out, representation)),
  })),
  problem: { mediaType: 'application/problem+json' },
};
