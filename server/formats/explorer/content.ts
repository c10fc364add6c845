import { t } from '../../../language/phrase.ts';
import type { Call } from '../../resources/kit/call.ts';
import type { Representation } from '../../resources/kit/representation.ts';
import { linkIn } from './addresses.ts';
import { columnsOf, facts, jsonBlock, prose, table, value } from './data.ts';
import { anchor, pager } from './links.ts';
import { markup, type Piece } from './markup.ts';

export const isDocumentation = (call: Call, { kind }: Representation): boolean =>
  call.resources.get(kind)?.isDocumentation === true;

const proseOf = (call: Call, shown: Representation) =>
  isDocumentation(call, shown) &&
  typeof shown.state.description === 'string' &&
  prose(shown.state.description);

export const linkedTitle = (call: Call, shown: Representation): Piece => {
  const self = linkIn(shown, 'self');
  return self ? anchor(call, self, 'item') : shown.title;
};

function itemTable(call: Call, relation: string, items: readonly Representation[]): Piece {
  if (items.length === 0) return markup`<p class="muted">${call.say(t`There is nothing here.`)}</p>`;
  const isMoreThanTitle = (name: string) => items.some(({ title, state }) => state[name] !== title);
  const columns = columnsOf(items.map(({ state }) => state)).filter(isMoreThanTitle);
  const rows = items.map((item) => [
    linkedTitle(call, item),
    ...columns.map(
      (name) => (name === 'description' && proseOf(call, item)) || value(call, name, item.state[name]),
    ),
  ]);
  return table(relation, ['name', ...columns], rows);
}

function embeddedItems(call: Call, shown: Representation): Piece {
  return Object.entries(shown.embedded).map(([relation, all]) => {
    const items = [all].flat();
    const hasChildren = items.some(({ embedded }) => Object.keys(embedded).length > 0);
    const inside = hasChildren
      ? items.map(
          (item) =>
            markup`<details><summary>${item.title}</summary><p>${linkedTitle(call, item)}</p>${dataOf(call, item)}</details>`,
        )
      : itemTable(call, relation, items);
    const isList = relation === 'item';
    return markup`<section class="card"><h2>${isList ? call.say(t`Items`) : relation}</h2>${inside}${isList && pager(call, shown)}</section>`;
  });
}

/** A resource's state, its content and its embedded items. */
export function dataOf(call: Call, shown: Representation): Piece {
  const { content, ...state } = shown.state;
  const text = proseOf(call, shown);
  const list = facts(call, text ? { ...state, name: undefined, description: undefined } : state);
  return [
    (text || list) && markup`<section class="card">${text}${list}</section>`,
    content !== undefined &&
      markup`<section class="card"><h2>${call.say(t`Content`)}</h2>${jsonBlock(content)}</section>`,
    embeddedItems(call, shown),
  ];
}
