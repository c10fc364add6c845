import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { curies } from '../../framework/controls.ts';
import type { Link, Representation } from '../../framework/representation.ts';
import { firstLink, explorerUri } from './addresses.ts';
import { attributes, type Markup, markup, type Renderable } from './markup.ts';

const ianaRegistry = 'https://www.iana.org/assignments/link-relations/link-relations.xhtml';
const pagingRelations = ['first', 'prev', 'next', 'last'];
const shownElsewhere = new Set([
  'self',
  'profile',
  'curies',
  'alternate',
  'rec:single-sign-on',
  ...pagingRelations,
]);

export const anchor = (request: RequestContext, { href, title, name }: Link, rel?: string): Markup =>
  markup`<a${attributes({ href: explorerUri(request, href), rel })}>${title ?? name ?? href}</a>`;

function relationName(request: RequestContext, relation: string): Markup {
  const [, own] = /^rec:(.*)/.exec(relation) ?? [];
  const docs = own === undefined ? ianaRegistry : curies(request)[0]?.href.replace('{rel}', own);
  return markup`<a class="relation" href="${docs}" rel="help noreferrer">${relation}</a>`;
}

/** Renders a GET form. Browsers drop the query of such a form's action, so it is repeated in hidden fields. */
export function getForm(uri: string, inside: Renderable): Markup {
  const [action, query = ''] = uri.split('?');
  const fixed = query.split('&').flatMap((pair) => {
    const [name, values] = pair.split('=');
    return (values?.split(',') ?? []).map(
      (value) => markup`<input type="hidden" name="${name}" value="${decodeURIComponent(value)}">`,
    );
  });
  return markup`<form method="get" action="${action}">${fixed}${inside}</form>`;
}

/**
 * Renders a templated link as a GET form, which works because the server's templates have only query variables (RFC
 * 6570 §3.2.8 and §3.2.9).
 */
function templateForm(
  request: RequestContext,
  representation: Representation,
  { href, title, name }: Link,
): Markup {
  const [, uri = '', variables = ''] = /^([^{]*)\{[?&]([^}]*)\}$/.exec(href) ?? [];
  const [path, query] = firstLink(representation, 'self')?.href.split('?') ?? [];
  const current = new URLSearchParams(path === uri.split('?')[0] ? query : undefined);
  const inputs = variables.split(',').flatMap((spec) => {
    const name = spec.replace(/\*$/, '');
    // An exploded variable has an input for each of its values, and one more.
    const values = name === spec ? [current.get(name) ?? undefined] : [...current.getAll(name), undefined];
    return values.map(
      (value) => markup`<label><span>${name}</span><input${attributes({ name, value })}></label>`,
    );
  });
  const form = getForm(uri, markup`${inputs}<button>${request.translate(t`Go`)}</button>`);
  return markup`<details><summary>${title ?? name}</summary>${form}</details>`;
}

export function linkList(request: RequestContext, representation: Representation): Renderable {
  const rows = Object.entries(representation.links).flatMap(([relation, oneOrMany]) => {
    if (shownElsewhere.has(relation) || (relation === 'item' && representation.embedded.item)) return [];
    const links = [oneOrMany].flat().map((link) => {
      if (link.templated) return markup`<dd>${templateForm(request, representation, link)}</dd>`;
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

export function pager(request: RequestContext, representation: Representation): Renderable {
  if (!representation.links.next && !representation.links.prev) return false;
  const links = pagingRelations.map((relation) => {
    const link = firstLink(representation, relation);
    return link && anchor(request, link, relation);
  });
  return markup`<nav class="row" aria-label="${request.translate(t`Pages`)}">${links}</nav>`;
}

export function downloads(
  request: RequestContext,
  { links: { alternate = [] } }: Representation,
): Renderable {
  const links = [alternate].flat().map((link) => anchor(request, link, 'alternate'));
  return (
    links.length > 0 &&
    markup`<section><h2>${request.translate(t`Download`)}</h2><p class="row">${links}</p></section>`
  );
}
