import { marked } from 'marked';
import { reindent } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { type Data, jsonText, RawJson, type State } from '../../framework/representation.ts';
import { Markup, markup, type Piece } from './markup.ts';

const instant = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d):\d\d\.\d{3}Z$/;
const onlyIds = /^\[?(?:"[\da-f-]{36}",?)+\]?$/;
const jsonToken = /("(?:[^"\\]|\\.)*":?|[^\s"[\]{},]+)/;
/** Colouring multiplies the size of a page. */
const longestColoured = 100_000;

const isList = (data: Data): data is readonly Data[] => Array.isArray(data);
const isState = (data: Data): data is State =>
  typeof data === 'object' && data !== null && !isList(data) && !(data instanceof RawJson);

const isBlank = (data: Data | undefined): boolean =>
  data === undefined || data === null || data === '' || (isList(data) && data.length === 0);

/** Only for our own prose: Markdown lets HTML through. */
export const prose = (markdown: string): Markup =>
  markup`<div class="prose" lang="en">${new Markup(marked.parse(markdown, { async: false }))}</div>`;

function coloured(json: string): Piece {
  if (json.length > longestColoured) return json;
  const classOf = (token: string) =>
    !token.startsWith('"') ? 'literal' : token.endsWith(':') ? 'key' : 'string';
  return json
    .split(jsonToken)
    .map((part, index) => (index % 2 === 0 ? part : markup`<span class="${classOf(part)}">${part}</span>`));
}

export const jsonBlock = (data: Data): Markup => markup`<pre>${coloured(reindent(jsonText(data)))}</pre>`;

export function table(label: string, head: readonly Piece[], rows: readonly (readonly Piece[])[]): Markup {
  return markup`<div class="scroll" role="group" tabindex="0" aria-label="${label}"><table>
<thead><tr>${head.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody>
</table></div>`;
}

/** Ids say nothing to a person, so they get no column. Users' JSON comes right after the first. */
export function columnsOf(states: readonly State[]): string[] {
  const tells = (data: Data = null) =>
    data instanceof RawJson || !(isBlank(data) || onlyIds.test(jsonText(data)));
  const names = new Set(states.flatMap((state) => Object.keys(state).filter((name) => tells(state[name]))));
  const isJson = (name: string) => states.some((state) => state[name] instanceof RawJson);
  return [...new Set([...[...names].slice(0, 1), ...[...names].filter(isJson), ...names])];
}

export function value(request: RequestContext, name: string, data: Data | undefined): Piece {
  if (data === undefined || data === null || isBlank(data)) return markup`<span class="muted">–</span>`;
  if (typeof data === 'boolean') return request.translate(data ? t`yes` : t`no`);
  if (typeof data === 'number') return data;
  if (typeof data === 'string') {
    const [, day, time] = instant.exec(data) ?? [];
    return day ? markup`<time datetime="${data}">${day} ${time} UTC</time>` : markup`<bdi>${data}</bdi>`;
  }
  if (data instanceof RawJson) return jsonBlock(data);
  if (!isList(data)) return facts(request, data);
  if (!data.every(isState)) return data.map((item, index) => [index > 0 && ', ', value(request, name, item)]);
  const columns = columnsOf(data);
  const rows = data.map((item) => columns.map((column) => value(request, column, item[column])));
  return table(name, columns, rows);
}

export function facts(request: RequestContext, state: State): Piece {
  const rows = Object.entries(state).flatMap(([name, data]) =>
    data === undefined ? [] : markup`<dt>${name}</dt><dd>${value(request, name, data)}</dd>`,
  );
  return rows.length > 0 && markup`<dl class="facts">${rows}</dl>`;
}
