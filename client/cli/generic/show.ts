import { type Field, type Form, type Link, RawJson, type Resource, stringifyJson } from '../../core/index.ts';
import { stateOf } from '../../state.ts';
import type { Context } from '../context.ts';
import { type Output, type Segment, styled } from '../output.ts';

const shortened = (text: string, most = 80) =>
  text.length > most ? `${text.slice(0, most - 1).toWellFormed()}…` : text;

export const linkRow = ({ rel, name, title, href, deprecation }: Link): Segment[] => [
  styled('cyan', rel),
  name === undefined ? title : `:${name}`,
  styled('dim', href),
  deprecation && styled('yellow', 'deprecated'),
];

export const itemsOf = (resource: Resource<unknown>): Resource<unknown>[] =>
  resource.embeddedRelations.flatMap((rel) => resource.embedded(rel));

export function itemRow(item: Resource<unknown>): Segment[] {
  const { name } = (item.data ?? {}) as { name?: unknown };
  return [typeof name === 'string' ? name : shortened(stringifyJson(item.data)), styled('dim', item.url)];
}

function fieldRow({ name, type, required, prompt, value, options }: Field): Segment[] {
  const prefilled = options?.selectedValues ?? value;
  return [
    `  ${name}`,
    styled('dim', [type ?? 'text', required && 'required'].filter(Boolean).join(', ')),
    [prompt, options?.inline && `of ${shortened(stringifyJson(options.inline))}`].filter(Boolean).join(' '),
    prefilled !== undefined && styled('dim', `= ${shortened(stringifyJson(prefilled), 40)}`),
  ];
}

export function showForm(out: Output, { name, title, method, properties }: Form): void {
  out.line(styled('bold', name), styled('dim', method), title);
  out.table(properties.map(fieldRow));
}

/**
 * Prints a resource. With `--json` it prints the whole body. Otherwise it prints the state and items, and lists
 * the links and forms on standard error.
 */
export function showResource(
  { out, err, flags }: Context,
  resource: Resource<unknown>,
  { numbered = false } = {},
): void {
  const state = stateOf(resource);
  const { status, url, text, relations, forms } = resource;
  if (state === undefined) {
    if (flags.json) out.json({ status, url, text });
    else out.text(text || `${status} ${url}`);
    return;
  }
  if (flags.json) {
    out.json(new RawJson(text));
    return;
  }

  if (!(state instanceof Map && state.size === 0 && relations.length > 0)) out.json(state);
  out.table(
    itemsOf(resource).map((item, index) => (numbered ? [index + 1, ...itemRow(item)] : itemRow(item))),
  );
  if (relations.length > 0) err.line(styled('dim', 'links:'), relations.join(' '));
  if (forms.length > 0) err.line(styled('dim', 'forms:'), forms.map(({ name }) => name).join(' '));
}
