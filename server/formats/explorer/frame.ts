import { hash } from 'node:crypto';
import { t } from '../../../language/phrase.ts';
import type { Link, Representation } from '../../resources/kit/representation.ts';
import type { Written } from '../../resources/kit/resource.ts';
import { to } from '../../resources/kit/target.ts';
import type { Scene } from '../format.ts';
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
export const headersFor = (isFrameable: boolean): Written['headers'] => ({
  'Content-Security-Policy': isFrameable ? policy : `${policy}; frame-ancestors 'none'`,
  'Referrer-Policy': 'same-origin',
});

/** For the trimmings of a page, which is still worth showing without them. */
export const glance = (scene: Scene, uri: string): Promise<Representation | undefined> =>
  scene.visit(uri).catch(() => undefined);

async function trailTo(scene: Scene, shown: Representation): Promise<Link[]> {
  const trail: Link[] = [];
  for (let up = linkIn(shown, 'up'); up && trail.length < longestTrail;) {
    const parent = await glance(scene, withQuery(up.href, { limit: '1' }));
    trail.unshift({ href: up.href, title: parent?.title ?? up.title });
    up = parent && linkIn(parent, 'up');
  }
  return trail;
}

async function account(scene: Scene): Promise<Piece> {
  const { call } = scene;
  const user = call.session.identity?.user;
  const signIn = call.href(to('sign-in'));
  if (!user) return anchor(call, { href: signIn, title: call.say(t`Sign in`) });
  const form = (await glance(scene, signIn))?.forms['sign-out'];
  return [
    anchor(call, { href: call.href(to('me')), title: user.name }),
    form && htmlForm(call, { form, name: 'sign-out', next: pageAt(call) }),
  ];
}

function heading({ call }: Scene, shown: Representation): Markup {
  const [self, profile] = [linkIn(shown, 'self'), linkIn(shown, 'profile')];
  const opensIn = self && call.resources.has('workbench') && !isDocumentation(call, shown);
  const workbench = opensIn && `${call.href(to('workbench'))}#/open/${encodeURIComponent(self.href)}`;
  return markup`<div class="heading"><h1>${shown.title}</h1>
${profile && markup`<a class="badge" rel="profile" href="${profile.href}">${shown.kind}</a>`}
${workbench && markup`<a class="button" href="${workbench}">${call.say(t`Open in the workbench`)}</a>`}</div>`;
}

/** Puts the header, the breadcrumbs and the heading around a page's two columns. */
export async function framed(
  scene: Scene,
  shown: Representation,
  body: Piece,
  aside: Piece,
): Promise<Written> {
  const { call, language } = scene;
  const isFrameable = isDocumentation(call, shown);
  const self = linkIn(shown, 'self');
  const crumbs = (await trailTo(scene, shown)).map((link) => markup`<li>${anchor(call, link)}</li>`);
  const page = markup`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${shown.title}${crumbs.length > 0 && ' · Recension'}</title>
${self && markup`<link rel="canonical" href="${self.href}">`}<link rel="icon" href="data:,">
<style>${new Markup(style)}</style></head>
<body><header><a class="brand" href="${pageAt(call)}">Recension <span>${call.say(t`Explorer`)}</span></a>
${!isFrameable && (await account(scene))}</header>
<main>${crumbs.length > 0 && markup`<nav aria-label="${call.say(t`Breadcrumbs`)}"><ol>${crumbs}</ol></nav>`}
${heading(scene, shown)}
<div class="columns"><div class="body">${body}</div><div class="aside">${aside}</div></div></main></body></html>
`;
  return { body: page.text, headers: headersFor(isFrameable) };
}
