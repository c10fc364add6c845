import { stringify } from '../../json/stringify.ts';
import { type Field, type Form, type Link, type Resource, stringifyJson } from '../core/index.ts';
import { stateOf } from '../state.ts';
import { abridge, pageSize } from './excerpt.ts';
import type { RefStore } from './ref-store.ts';

type AnyResource = Resource<unknown>;

const maxListed = 100;

function listed<T>(list: readonly T[], show: (one: T) => string): string[] {
  const rest = list.length - maxListed;
  return [...list.slice(0, maxListed).map(show), ...(rest > 0 ? [`… and ${rest} more`] : [])];
}

// Text written by the API's users is quoted, so that it cannot inject lines into the outline.
const quoted = (text: string) => JSON.stringify(text);

function relation(rel: string, links: Link[]): string {
  const [{ variables, deprecation } = { variables: [], deprecation: undefined }] = links;
  const names = links.length > 1 ? listed(links, ({ name }) => quoted(name ?? '')) : [];
  return [
    rel,
    variables.length > 0 && `{${variables.join()}}`,
    names.length > 0 && `[${names.join()}]`,
    deprecation && '(deprecated)',
  ]
    .filter(Boolean)
    .join('');
}

function field({ name, type, required, prompt, value, options }: Field): string {
  const prefilled = options?.selectedValues ?? value;
  const shown = prefilled === undefined ? undefined : stringifyJson(prefilled);
  const notes = [
    type,
    type !== 'hidden' && prompt?.toLowerCase() !== name && prompt && quoted(prompt),
    options?.inline && `of ${listed(options.inline, stringifyJson).join('|')}`,
    shown && (shown.length > 40 || type === 'hidden' ? 'prefilled' : `prefilled ${shown}`),
  ].filter(Boolean);
  return `${name}${required ? '*' : ''}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}`;
}

const form = ({ name, title, method, properties }: Form) =>
  `  ${quoted(name)} ${method}${title ? ` ${quoted(title)}` : ''}: ${properties.map(field).join('; ') || 'no fields'}`;

function data(resource: AnyResource, maxLength: number): { line: string; isCut: boolean } {
  const state = stateOf(resource);
  const whole = state === undefined ? resource.text : state;
  const shown = abridge(whole, maxLength);
  return { line: stringify(shown), isCut: shown !== whole };
}

/** One line for each of a list's items, with its ref and the start of its data. */
export function itemLines(items: AnyResource[], refs: RefStore): string[] {
  const maxLength = Math.max(400, pageSize / Math.max(items.length, 1));
  return listed(items, (item) => `  ${refs.add(item)} ${data(item, maxLength).line}`);
}

/**
 * Describes a resource compactly for an agent: its ref, data, embedded items, links, forms and possible next
 * steps.
 */
export function outline(
  resource: AnyResource,
  refs: RefStore,
  { readOnly = false, hints = true } = {},
): string {
  const ref = refs.add(resource);
  const { status, url, embeddedRelations, partial } = resource;
  const { line, isCut } = data(resource, pageSize);
  const lines = [`${ref} ${status} ${url}`];
  if (line !== '{}' && line !== '""') lines.push(`data: ${line}`);

  for (const rel of embeddedRelations) {
    const items = resource.embedded(rel);
    lines.push(`${rel}:${items.length === 0 ? ' none' : ''}`, ...itemLines(items, refs));
  }
  const relations = resource.relations.filter((rel) => rel !== 'self' && !embeddedRelations.includes(rel));
  if (relations.length > 0)
    lines.push(`links: ${relations.map((rel) => relation(rel, resource.links(rel))).join(' ')}`);
  const forms = readOnly ? [] : resource.forms;
  if (forms.length > 0) lines.push('forms:', ...forms.map(form));
  if (!hints) return lines.join('\n');

  const nextSteps = [
    isCut && 'read what was omitted, by pointer or in pages',
    embeddedRelations.length > 0 && "open an item's ref to see it whole",
    resource.has('next') && embeddedRelations.length > 0 && 'follow "next" for more items',
    partial && status === 201 && 'open this ref to see what was made',
    status === 202 && 'open this ref again to see how far the work is',
    relations.length > 0 && 'follow a link',
    forms.length > 0 && 'submit a form',
  ].filter(Boolean);
  return [...lines, `next: ${nextSteps.join('; ') || 'go on from an earlier ref'}`].join('\n');
}
