import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Representation } from '../../framework/representation.ts';
import { linkIn } from './addresses.ts';
import { columnsOf, facts, jsonBlock, prose, table, value } from './data.ts';
import { anchor, pager } from './links.ts';
import { markup, type Piece } from './markup.ts';

export const isDocumentation = (request: RequestContext, { kind }: Representation): boolean =>
  request.resources.get(kind)?.isDocumentation === true;

const proseOf = (request: RequestContext, shown: Representation) =>
  isDocumentation(request, shown) &&
  typeof shown.state.description === 'string' &&
  prose(shown.state.description);

export const linkedTitle = (request: RequestContext, shown: Representation): Piece => {
  const self = linkIn(shown, 'self');
  return self ? anchor(request, self, 'item') : shown.title;
};

function itemTable(request: RequestContext, relation: string, items: readonly Representation[]): Piece {
  if (items.length === 0) return markup`<p class="muted">${request.translate(t`There is nothing here.`)}</p>`;
  const isMoreThanTitle = (name: string) => items.some(({ title, state }) => state[name] !== title);
  const columns = columnsOf(items.map(({ state }) => state)).filter(isMoreThanTitle);
  const rows = items.map((item) => [
    linkedTitle(request, item),
    ...columns.map(
      (name) => (name === 'description' && proseOf(request, item)) || value(request, name, item.state[name]),
    ),
  ]);
  return table(relation, ['name', ...columns], rows);
}

function embeddedItems(request: RequestContext, shown: Representation): Piece {
  return Object.entries(shown.embedded).map(([relation, all]) => {
    const items = [all].flat();
    const hasChildren = items.some(({ embedded }) => Object.keys(embedded).length > 0);
    const inside = hasChildren
      ? items.map(
          (item) =>
            markup`<details><summary>${item.title}</summary><p>${linkedTitle(request, item)}</p>${dataOf(request, item)}</details>`,
        )
      : itemTable(request, relation, items);
    const isList = relation === 'item';
    return markup`<section class="card"><h2>${isList ? request.translate(t`Items`) : relation}</h2>${inside}${isList && pager(request, shown)}</section>`;
  });
}

/** A resource's state, its content and its embedded items. */
export function dataOf(request: RequestContext, shown: Representation): Piece {
  const { content, ...state } = shown.state;
  const text = proseOf(request, shown);
  const list = facts(request, text ? { ...state, name: undefined, description: undefined } : state);
  return [
    (text || list) && markup`<section class="card">${text}${list}</section>`,
    content !== undefined &&
      markup`<section class="card"><h2>${request.translate(t`Content`)}</h2>${jsonBlock(content)}</section>`,
    embeddedItems(request, shown),
  ];
}
