import { escapeString } from '../../json/stringify.ts';
import { t } from '../../language/phrase.ts';
import {
  type Field,
  type Form,
  IndentedJson,
  jsonText,
  type Link,
  type Representation,
} from '../framework/representation.ts';
import type { ResponseBody } from '../framework/resource.ts';
import { isTooLargeForMainThread, runBySize } from '../workers/offload.ts';
import type { Format } from './format.ts';
import { encodeIndented } from './hal-jobs.ts';
import { jsonListSyntax, streamingLongList } from './long-lists.ts';
import { JsonWriter } from './json-writer.ts';

const jobsUrl = new URL('./hal-jobs.ts', import.meta.url);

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
    if (isEmpty) out.name(section).open('{');
    isEmpty = false;
    const value = values[name] as Value | Value[];
    if (Array.isArray(value)) out.name(name).array(value, write);
    else write(out.name(name), value);
  }
  if (!isEmpty) out.write('}');
}

const writeLink: Write<Link> = (out, { href, templated, title, name, type }) => {
  let text = `{"href":"${href}`;
  if (title !== undefined) text += `","title":"${escapeString(title)}`;
  if (name !== undefined) text += `","name":"${escapeString(name)}`;
  if (type !== undefined) text += `","type":"${escapeString(type)}`;
  out.write(text + (templated ? '","templated":true}' : '"}'));
};

/** What a worker has made of the large sources in the replies that are being written. */
const encodedSources = new WeakMap<IndentedJson, Uint8Array>();

const writeSource: Write<IndentedJson> = (out, source) => {
  const encoded = encodedSources.get(source);
  if (encoded) out.bytes(encoded);
  else out.indentedString(source.json);
};

/** Writes a form's field as a HAL-FORMS property (§3.3). */
const writeProperty: Write<Field> = (out, { name, prompt, required, multiple, value, type, options }) => {
  out.write(`{"name":"${escapeString(name)}","prompt":"${escapeString(prompt)}"`);
  if (required !== undefined) out.name('required').write(String(required));
  if (multiple !== undefined) out.name('multiple').write(String(multiple));
  if (value instanceof IndentedJson) writeSource(out.name('value'), value);
  else if (value !== undefined) out.name('value').write(jsonText(value));
  if (type !== undefined && type !== 'json') out.name('type').write(jsonText(type));
  if (options) {
    const { values: inline, selected: selectedValues, many } = options;
    out.name('options').write(jsonText({ inline, selectedValues, maxItems: many ? undefined : 1 }));
  }
  out.write('}');
};

const writeTemplate: Write<Form> = (out, { title, method, target, contentType, fields }) => {
  out.write(`{"title":"${escapeString(title)}","method":"${method}","target":"${target}"`);
  out.name('contentType').write(jsonText(contentType));
  out.name('properties').array(fields, writeProperty).write('}');
};

const writeResource: Write<Representation> = (out, { state, links, embedded, forms }) => {
  out.open('{');
  for (const name in state) {
    const value = state[name];
    if (value !== undefined) out.name(name).write(jsonText(value));
  }
  writeSection(out, '_links', links, writeLink);
  writeSection(out, '_embedded', embedded, writeResource);
  writeSection(out, '_templates', forms, writeTemplate);
  out.write('}');
};

async function write(representation: Representation): Promise<ResponseBody> {
  for (const { fields } of Object.values(representation.forms)) {
    for (const { value } of fields) {
      if (
        value instanceof IndentedJson &&
        isTooLargeForMainThread(value.json.length) &&
        !encodedSources.has(value)
      )
        encodedSources.set(value, await runBySize(value.json.length, jobsUrl, encodeIndented, value.json));
    }
  }
  return { body: JsonWriter.bytesOf((out) => writeResource(out, representation)) };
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
  write: streamingLongList(jsonListSyntax, write),
  problem: { mediaType: 'application/problem+json' },
};
