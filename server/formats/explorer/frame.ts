import { hash } from 'node:crypto';
import { t } from '../../../language/phrase.ts';
import type { Link, Representation } from '../../framework/representation.ts';
import type { ResponseBody } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import type { FormatContext } from '../format.ts';
import { linkIn, pageAt, withQuery } from './addresses.ts';
import { isDocumentation } from './content.ts';
import { htmlForm } from './forms.ts';
import { anchor } from './links.ts';
import { Markup, markup, type Piece } from './markup.ts';
import { style } from './style.ts';

const longestTrail = 10;

const policy = [
  "default-src 'none'",
  `style-src 'sha256-${hash('sha256', style, 'base64')}'`,
  'img-src data:',
  "form-action 'self'",
  "base-uri 'none'",
].join('; ');

/** Generic HAL browsers show docs in a frame. Any other page has buttons that a framing site could disguise. */
export const headersFor = (isFrameable: boolean): ResponseBody['headers'] => ({
  'Content-Security-Policy': isFrameable ? policy : `${policy}; frame-ancestors 'none'`,
  'Referrer-Policy': 'same-origin',
});

/** For the trimmings of a page, which is still worth showing without them. */
export const glance = (context: FormatContext, uri: string): Promise<Representation | undefined> =>
  context.load(uri).catch(() => undefined);

async function trailTo(context: FormatContext, shown: Representation): Promise<Link[]> {
  const trail: Link[] = [];
  for (let up = linkIn(shown, 'up'); up && trail.length < longestTrail;) {
    const parent = await glance(context, withQuery(up.href, { limit: '1' }));
    trail.unshift({ href: up.href, title: parent?.title ?? up.title });
    up = parent && linkIn(parent, 'up');
  }
  return trail;
}

async function account(context: FormatContext): Promise<Piece> {
  const { request } = context;
  const user = request.session.identity?.user;
  const signIn = request.href(to('sign-in'));
  if (!user) return anchor(request, { href: signIn, title: request.translate(t`Sign in`) });
  const form = (await glance(context, signIn))?.forms['sign-out'];
  return [
    anchor(request, { href: request.href(to('me')), title: user.name }),
    form && htmlForm(request, { form, name: 'sign-out', next: pageAt(request) }),
  ];
}

function heading({ request }: FormatContext, shown: Representation): Markup {
  const [self, profile] = [linkIn(shown, 'self'), linkIn(shown, 'profile')];
  const opensIn = self && request.resources.has('workbench') && !isDocumentation(request, shown);
  const workbench = opensIn && `${request.href(to('workbench'))}#/open/${encodeURIComponent(self.href)}`;
  return markup`<div class="heading"><h1>${shown.title}</h1>
${profile && markup`<a class="badge" rel="profile" href="${profile.href}">${shown.kind}</a>`}
${workbench && markup`<a class="button" href="${workbench}">${request.translate(t`Open in the workbench`)}</a>`}</div>`;
}

/** Puts the header, the breadcrumbs and the heading around a page's two columns. */
export async function framed(
  context: FormatContext,
  shown: Representation,
  body: Piece,
  aside: Piece,
): Promise<ResponseBody> {
  const { request, language } = context;
  const isFrameable = isDocumentation(request, shown);
  const self = linkIn(shown, 'self');
  const crumbs = (await trailTo(context, shown)).map((link) => markup`<li>${anchor(request, link)}</li>`);
  const page = markup`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${shown.title}${crumbs.length > 0 && ' · Recension'}</title>
${self && markup`<link rel="canonical" href="${self.href}">`}<link rel="icon" href="data:,">
<style>${new Markup(style)}</style></head>
<body><header><a class="brand" href="${pageAt(request)}">Recension <span>${request.translate(t`Explorer`)}</span></a>
${!isFrameable && (await account(context))}</header>
<main>${crumbs.length > 0 && markup`<nav aria-label="${request.translate(t`Breadcrumbs`)}"><ol>${crumbs}</ol></nav>`}
${heading(context, shown)}
<div class="columns"><div class="body">${body}</div><div class="aside">${aside}</div></div></main></body></html>
`;
  return { body: page.text, headers: headersFor(isFrameable) };
}
