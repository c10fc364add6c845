import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { curies } from '../../framework/represent.ts';
import type { Link, Representation } from '../../framework/representation.ts';
import { linkIn, pageAt } from './addresses.ts';
import { attributes, type Markup, markup, type Piece } from './markup.ts';

const registry = 'https://www.iana.org/assignments/link-relations/link-relations.xhtml';
const paging = ['first', 'prev', 'next', 'last'];
const shownElsewhere = new Set(['self', 'profile', 'curies', 'alternate', ...paging]);

export const anchor = (request: RequestContext, { href, title, name }: Link, rel?: string): Markup =>
  markup`<a${attributes({ href: pageAt(request, href), rel })}>${title ?? name ?? href}</a>`;

function relationName(request: RequestContext, relation: string): Markup {
  const [, own] = /^rec:(.*)/.exec(relation) ?? [];
  const docs = own === undefined ? registry : curies(request)[0]?.href.replace('{rel}', own);
  return markup`<a class="relation" href="${docs}" rel="help noreferrer">${relation}</a>`;
}

/** A browser drops the query of a GET form's action, so it goes into hidden fields. */
export function getForm(uri: string, inside: Piece): Markup {
  const [action, query = ''] = uri.split('?');
  const fixed = query.split('&').flatMap((pair) => {
    const [name, values] = pair.split('=');
    return (values?.split(',') ?? []).map(
      (one) => markup`<input type="hidden" name="${name}" value="${decodeURIComponent(one)}">`,
    );
  });
  return markup`<form method="get" action="${action}">${fixed}${inside}</form>`;
}

/** Our templates keep their variables in the query (RFC 6570 §3.2.8 and §3.2.9). */
function templateForm(request: RequestContext, shown: Representation, { href, title, name }: Link): Markup {
  const [, uri = '', variables = ''] = /^([^{]*)\{[?&]([^}]*)\}$/.exec(href) ?? [];
  const [path, query] = linkIn(shown, 'self')?.href.split('?') ?? [];
  const current = new URLSearchParams(path === uri.split('?')[0] ? query : undefined);
  const inputs = variables.split(',').map((variable) => {
    const input = attributes({ name: variable, value: current.get(variable) ?? undefined });
    return markup`<label><span>${variable}</span><input${input}></label>`;
  });
  const form = getForm(uri, markup`${inputs}<button>${request.translate(t`Go`)}</button>`);
  return markup`<details><summary>${title ?? name}</summary>${form}</details>`;
}

export function linkList(request: RequestContext, shown: Representation): Piece {
  const rows = Object.entries(shown.links).flatMap(([relation, all]) => {
    if (shownElsewhere.has(relation) || (relation === 'item' && shown.embedded.item)) return [];
    const links = [all].flat().map((link) => {
      if (link.templated) return markup`<dd>${templateForm(request, shown, link)}</dd>`;
      const name = link.name !== link.title && link.name;
      return markup`<dd>${anchor(request, link, relation)} <span class="muted">${name}</span></dd>`;
    });
    return markup`<div><dt>${relationName(request, relation)}</dt>${links}</div>`;
  });
  return (
    rows.length > 0 &&
    markup`<section><h2>${request.translate(t`Links`)}</h2><dl class="links">${rows}</dl></section>`
  );
}

export function pager(request: RequestContext, shown: Representation): Piece {
  if (!shown.links.next && !shown.links.prev) return false;
  const links = paging.map((relation) => {
    const link = linkIn(shown, relation);
    return link && anchor(request, link, relation);
  });
  return markup`<nav class="row" aria-label="${request.translate(t`Pages`)}">${links}</nav>`;
}

export function downloads(request: RequestContext, { links: { alternate = [] } }: Representation): Piece {
  const links = [alternate].flat().map((link) => anchor(request, link, 'alternate'));
  return (
    links.length > 0 &&
    markup`<section><h2>${request.translate(t`Download`)}</h2><p class="row">${links}</p></section>`
  );
}
