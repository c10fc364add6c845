import { marked } from 'marked';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { type Data, jsonText, RawJson, type State } from '../../framework/representation.ts';
import { Markup, markup, type Renderable } from './markup.ts';

const isoTimestamp = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d):\d\d\.\d{3}Z$/;
const onlyIds = /^\[?(?:"[\da-f-]{36}",?)+\]?$/;

const isList = (data: Data): data is readonly Data[] => Array.isArray(data);
const isState = (data: Data): data is State =>
  typeof data === 'object' && data !== null && !isList(data) && !(data instanceof RawJson);

const isBlank = (data: Data | undefined): boolean =>
  data === undefined || data === null || data === '' || (isList(data) && data.length === 0);

/** Renders Markdown. Never pass it users' text: HTML in Markdown is not escaped. */
export const renderMarkdown = (markdown: string): Markup =>
  markup`<div class="prose" lang="en">${new Markup([marked.parse(markdown, { async: false })])}</div>`;

export const jsonBlock = (data: Data): Markup =>
  markup`<pre>${new Markup([{ as: 'json', text: jsonText(data) }])}</pre>`;

export function table(
  label: string,
  head: readonly Renderable[],
  rows: readonly (readonly Renderable[])[],
): Markup {
  return markup`<div class="scroll" role="group" tabindex="0" aria-label="${label}"><table>
<thead><tr>${head.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody>
</table></div>`;
}

/**
 * Picks a table's columns, leaving out members that are always blank or only ids. Columns with users' JSON move up
 * to follow the first column.
 */
export function columnsOf(states: readonly State[]): string[] {
  const isInformative = (data: Data = null) =>
    data instanceof RawJson || !(isBlank(data) || onlyIds.test(jsonText(data)));
  const names = new Set(
    states.flatMap((state) => Object.keys(state).filter((name) => isInformative(state[name]))),
  );
  const isJson = (name: string) => states.some((state) => state[name] instanceof RawJson);
  return [...new Set([...[...names].slice(0, 1), ...[...names].filter(isJson), ...names])];
}

/** Renders one member of a state according to its type. `name` labels the table that a list of objects becomes. */
export function renderValue(request: RequestContext, name: string, data: Data | undefined): Renderable {
  if (data === undefined || data === null || isBlank(data)) return markup`<span class="muted">–</span>`;
  if (typeof data === 'boolean') return request.translate(data ? t`yes` : t`no`);
  if (typeof data === 'number') return data;
  if (typeof data === 'string') {
    const [, day, time] = isoTimestamp.exec(data) ?? [];
    return day ? markup`<time datetime="${data}">${day} ${time} UTC</time>` : markup`<bdi>${data}</bdi>`;
  }
  if (data instanceof RawJson) return jsonBlock(data);
  if (!isList(data)) return definitionList(request, data);
  if (!data.every(isState))
    return data.map((item, index) => [index > 0 && ', ', renderValue(request, name, item)]);
  const columns = columnsOf(data);
  const rows = data.map((item) => columns.map((column) => renderValue(request, column, item[column])));
  return table(name, columns, rows);
}

export function definitionList(request: RequestContext, state: State): Renderable {
  const rows = Object.entries(state).flatMap(([name, data]) =>
    data === undefined ? [] : markup`<dt>${name}</dt><dd>${renderValue(request, name, data)}</dd>`,
  );
  return rows.length > 0 && markup`<dl class="facts">${rows}</dl>`;
}
