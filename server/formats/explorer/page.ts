import { hash } from 'node:crypto';
import { t } from '../../../language/phrase.ts';
import type { Link, Representation } from '../../framework/representation.ts';
import type { ResponseBody } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import type { FormatContext } from '../format.ts';
import { firstLink, explorerUri, withQuery } from './addresses.ts';
import { isDocumentation } from './content.ts';
import { htmlForm } from './forms.ts';
import { anchor } from './links.ts';
import { Markup, markup, type Renderable } from './markup.ts';
import { htmlOf } from './render.ts';
import { style } from './style.ts';

const maxBreadcrumbs = 10;

const contentSecurityPolicy = [
  "default-src 'none'",
  `style-src 'sha256-${hash('sha256', style, 'base64')}'`,
  'img-src data:',
  "form-action 'self'",
  "base-uri 'none'",
].join('; ');

/**
 * A page's security headers. Only documentation may be framed, as generic HAL browsers do. Other pages have buttons,
 * and so must be protected from clickjacking.
 */
export const securityHeaders = (isFrameable: boolean): ResponseBody['headers'] => ({
  'Content-Security-Policy': isFrameable
    ? contentSecurityPolicy
    : `${contentSecurityPolicy}; frame-ancestors 'none'`,
  'Referrer-Policy': 'same-origin',
});

/** Loads a resource, or returns undefined on any error. For optional parts of a page, such as breadcrumbs. */
export const tryLoad = (context: FormatContext, uri: string): Promise<Representation | undefined> =>
  context.load(uri).catch(() => undefined);

async function breadcrumbsOf(context: FormatContext, representation: Representation): Promise<Link[]> {
  const breadcrumbs: Link[] = [];
  for (let up = firstLink(representation, 'up'); up && breadcrumbs.length < maxBreadcrumbs;) {
    const parent = await tryLoad(context, withQuery(up.href, { limit: '1' }));
    breadcrumbs.unshift({ href: up.href, title: parent?.title ?? up.title });
    up = parent && firstLink(parent, 'up');
  }
  return breadcrumbs;
}

async function accountMenu(context: FormatContext): Promise<Renderable> {
  const { request } = context;
  const user = request.session.identity?.user;
  const signIn = request.href(to('sign-in'));
  if (!user) return anchor(request, { href: signIn, title: request.translate(t`Sign in`) });
  const form = (await tryLoad(context, signIn))?.forms['sign-out'];
  return [
    anchor(request, { href: request.href(to('me')), title: user.name }),
    form && htmlForm(request, { form, name: 'sign-out', next: explorerUri(request) }),
  ];
}

function heading({ request }: FormatContext, representation: Representation): Markup {
  const [self, profile] = [firstLink(representation, 'self'), firstLink(representation, 'profile')];
  const opensInWorkbench =
    self && request.resources.has('workbench') && !isDocumentation(request, representation);
  const workbench =
    opensInWorkbench && `${request.href(to('workbench'))}#/open/${encodeURIComponent(self.href)}`;
  return markup`<div class="heading"><h1>${representation.title}</h1>
${profile && markup`<a class="badge" rel="profile" href="${profile.href}">${representation.kind}</a>`}
${workbench && markup`<a class="button" href="${workbench}">${request.translate(t`Open in the workbench`)}</a>`}</div>`;
}

/** Renders a whole page: the header, breadcrumbs and heading, then `body` with `aside` as its sidebar. */
export async function renderPage(
  context: FormatContext,
  representation: Representation,
  body: Renderable,
  aside: Renderable,
): Promise<ResponseBody> {
  const { request, language } = context;
  const isFrameable = isDocumentation(request, representation);
  const self = firstLink(representation, 'self');
  const crumbs = (await breadcrumbsOf(context, representation)).map(
    (link) => markup`<li>${anchor(request, link)}</li>`,
  );
  const page = markup`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${representation.title}${crumbs.length > 0 && ' · Recension'}</title>
${self && markup`<link rel="canonical" href="${self.href}">`}<link rel="icon" href="data:,">
<style>${new Markup([style])}</style></head>
<body><header><a class="brand" href="${explorerUri(request)}">Recension <span>${request.translate(t`Explorer`)}</span></a>
${!isFrameable && (await accountMenu(context))}</header>
<main>${crumbs.length > 0 && markup`<nav aria-label="${request.translate(t`Breadcrumbs`)}"><ol>${crumbs}</ol></nav>`}
${heading(context, representation)}
<div class="columns"><div class="body">${body}</div><div class="aside">${aside}</div></div></main></body></html>
`;
  return { body: await htmlOf(page), headers: securityHeaders(isFrameable) };
}
