import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Representation } from '../../framework/representation.ts';
import { firstLink } from './addresses.ts';
import { columnsOf, definitionList, jsonBlock, renderMarkdown, table, renderValue } from './data.ts';
import { anchor, pager } from './links.ts';
import { markup, type Renderable } from './markup.ts';

export const isDocumentation = (request: RequestContext, { kind }: Representation): boolean =>
  request.resources.get(kind)?.isDocumentation === true;

const documentationOf = (request: RequestContext, representation: Representation) =>
  isDocumentation(request, representation) &&
  typeof representation.state.description === 'string' &&
  renderMarkdown(representation.state.description);

export const linkedTitle = (request: RequestContext, representation: Representation): Renderable => {
  const self = firstLink(representation, 'self');
  return self ? anchor(request, self, 'item') : representation.title;
};

function itemTable(request: RequestContext, relation: string, items: readonly Representation[]): Renderable {
  if (items.length === 0) return markup`<p class="muted">${request.translate(t`There is nothing here.`)}</p>`;
  const differsFromTitle = (name: string) => items.some(({ title, state }) => state[name] !== title);
  const columns = columnsOf(items.map(({ state }) => state)).filter(differsFromTitle);
  const rows = items.map((item) => [
    linkedTitle(request, item),
    ...columns.map(
      (name) =>
        (name === 'description' && documentationOf(request, item)) ||
        renderValue(request, name, item.state[name]),
    ),
  ]);
  return table(relation, ['name', ...columns], rows);
}

function embeddedItems(request: RequestContext, representation: Representation): Renderable {
  return Object.entries(representation.embedded).map(([relation, all]) => {
    const items = [all].flat();
    const hasChildren = items.some(({ embedded }) => Object.keys(embedded).length > 0);
    const inside = hasChildren
      ? items.map(
          (item) =>
            markup`<details><summary>${item.title}</summary><p>${linkedTitle(request, item)}</p>${dataSections(request, item)}</details>`,
        )
      : itemTable(request, relation, items);
    const isList = relation === 'item';
    return markup`<section class="card"><h2>${isList ? request.translate(t`Items`) : relation}</h2>${inside}${isList && pager(request, representation)}</section>`;
  });
}

/** Renders a resource's state, content and embedded items. */
export function dataSections(request: RequestContext, representation: Representation): Renderable {
  const { content, ...state } = representation.state;
  const text = documentationOf(request, representation);
  const list = definitionList(request, text ? { ...state, name: undefined, description: undefined } : state);
  return [
    (text || list) && markup`<section class="card">${text}${list}</section>`,
    content !== undefined &&
      markup`<section class="card"><h2>${request.translate(t`Content`)}</h2>${jsonBlock(content)}</section>`,
    embeddedItems(request, representation),
  ];
}
