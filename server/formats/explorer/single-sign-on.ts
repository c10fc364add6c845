import type { RequestContext } from '../../framework/context.ts';
import type { Representation } from '../../framework/representation.ts';
import { explorerUri, firstLink, withQuery } from './addresses.ts';
import { markup, type Renderable } from './markup.ts';

/**
 * A button that begins a single sign-on, if the resource links to one, and ends at `next`. It is a link, since the
 * page's policy would stop a form from being redirected to the provider.
 */
export function singleSignOnButton(
  request: RequestContext,
  representation: Representation | undefined,
  next = explorerUri(request),
): Renderable {
  const link = representation && firstLink(representation, 'rec:single-sign-on');
  const href = link && withQuery(link.href, { next });
  return link && markup`<section class="card"><a class="button" href="${href}">${link.title}</a></section>`;
}
