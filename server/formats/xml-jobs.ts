// Writes XML. A large representation comes packed, on a worker thread.
import { parse } from '../../json/parse.ts';
import { reindent } from '../../json/stringify.ts';
import { type Json, JsonNumber } from '../../json/value.ts';
import { exactValue, type Field, type Form, type Representation } from '../framework/representation.ts';
import { type PackedState, unpackState } from './packing.ts';

type Parts = Pick<Representation, 'state' | 'links' | 'forms'> & {
  embedded: Record<string, Parts | Parts[]>;
};

type Attributes = Record<string, string | number | boolean | undefined>;

const declaration = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Characters that XML 1.0 (§2.2) cannot hold, even as character references. */
const unwritable = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const isWritable = (text: string) => text.search(unwritable) === -1;

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const reference = (character: string) => entities[character] ?? `&#${character.charCodeAt(0)};`;

// Whitespace is escaped where XML parsers normalise it: carriage returns (§2.11), and in attributes also line feeds
// and tabs (§3.3.3).
const escapeText = (text: string) => text.replace(/[&<>\r]/g, reference);
const escapeAttribute = (text: string) =>
  text.replace(unwritable, '\ufffd').replace(/[&<>"\t\n\r]/g, reference);

const jsonLiteral = (text: string) =>
  JSON.stringify(text).replace(unwritable, (character) => `\\u${character.charCodeAt(0).toString(16)}`);

function element(name: string, attributes: Attributes, inside = ''): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) tag += ` ${key}="${escapeAttribute(String(value))}"`;
  return inside ? `<${tag}>${inside}</${name}>` : `<${tag}/>`;
}

/** An element is a tree of its pieces, many times its size, until `join` copies it. */
const itemsPerJoin = 1024;

function itemElements(items: Json[]): string {
  let elements = '';
  for (let at = 0; at < items.length; at += itemsPerJoin) {
    const batch = items.slice(at, at + itemsPerJoin);
    elements += batch.map((item) => valueElement('i', item)).join('');
  }
  return elements;
}

/** The items of a JSON array, without the element around them. */
export const xmlItems = (json: string): string => itemElements(parse(json) as Json[]);

function valueElement(name: string, value: Json, attributes: Attributes = {}): string {
  const typed = (type: string, inside?: string) => element(name, { ...attributes, type }, inside);
  if (value === null) return typed('null');
  if (typeof value === 'boolean') return typed('boolean', String(value));
  if (value instanceof JsonNumber) return typed('number', value.text);
  if (Array.isArray(value)) return typed('array', itemElements(value));
  if (value instanceof Map) return typed('object', Array.from(value, member).join(''));
  if (isWritable(value)) return element(name, attributes, escapeText(value));
  return typed('json', escapeText(jsonLiteral(value)));
}

/**
 * Writes an object's member as an element named after its key. A key that is reserved, or is not a valid XML name,
 * goes in an attribute of `<member>` instead.
 */
function member([key, value]: readonly [string, Json]): string {
  const isUsable = /^[a-z_][\w.-]*$/i.test(key) && !/^xml|^(?:link|resource|template|member)$/i.test(key);
  if (isUsable) return valueElement(key, value);
  return valueElement('member', value, isWritable(key) ? { name: key } : { 'json-name': jsonLiteral(key) });
}

function property({ options, value, ...attributes }: Field): string {
  const choices = options?.values.map((choice) =>
    element('option', { value: choice, selected: options.selected?.includes(choice) || undefined }),
  );
  const prefilled =
    value === undefined
      ? ''
      : valueElement('value', exactValue(typeof value === 'object' ? reindent(value.json) : value));
  return element(
    'property',
    { ...attributes, multiple: options?.many },
    prefilled + (choices ?? []).join(''),
  );
}

const template = (name: string, { fields, ...attributes }: Form) =>
  element('template', { name, ...attributes }, fields.map(property).join(''));

function children({ state, links, embedded, forms }: Parts): string {
  const elements = [
    ...Object.entries(links).flatMap(([rel, all]) =>
      rel === 'self' ? [] : [all].flat().map((link) => element('link', { rel, ...link })),
    ),
    ...Object.entries(state).map(([name, data]) =>
      data === undefined ? '' : member([name, exactValue(data)]),
    ),
    ...Object.entries(embedded).flatMap(([rel, all]) => [all].flat().map((item) => resource(rel, item))),
    ...Object.entries(forms).map(([name, form]) => template(name, form)),
  ];
  // Concatenating copies nothing, whereas `join` would copy all content at each level.
  return elements.reduce((all, one) => all + one, '');
}

/** Writes a `<resource>`, with its `self` link as attributes (draft-michaud-xml-hal §4). */
function resource(rel: string, representation: Parts): string {
  const [self] = [representation.links.self].flat();
  return element('resource', { rel, ...self }, children(representation));
}

export type Root = 'resource' | 'problem';

/** A problem is written by RFC 9457 Appendix B. */
export function writeXml(root: Root, representation: Parts): { body: string } {
  const whole =
    root === 'resource'
      ? resource('self', representation)
      : element('problem', { xmlns: 'urn:ietf:rfc:7807' }, children(representation));
  return { body: declaration + whole };
}

export interface PackedRepresentation extends Pick<Representation, 'links' | 'forms'> {
  state: PackedState;
  embedded: [rel: string, items: PackedRepresentation[]][];
}

const unpack = ({ state, embedded, ...rest }: PackedRepresentation): Parts => ({
  state: unpackState(state),
  embedded: Object.fromEntries(embedded.map(([rel, items]) => [rel, items.map(unpack)])),
  ...rest,
});

export const writePacked = (root: Root, packed: PackedRepresentation): Uint8Array =>
  Buffer.from(writeXml(root, unpack(packed)).body);
