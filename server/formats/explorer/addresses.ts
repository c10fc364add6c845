import type { RequestContext } from '../../framework/context.ts';
import type { Link, Representation } from '../../framework/representation.ts';
import { to } from '../../framework/target.ts';

/** What a page adds to a form's target. They are in the query, so a resource gets only its own fields. */
export const formVariables = {
  /** HTML forms know only GET and POST. */
  method: '_method',
  /** The page and the name of the form, so that a refusal can show it again. */
  page: '_page',
  form: '_form',
  /** Where to go afterwards, if not to what was made or changed. */
  next: '_next',
} as const;

export const linkIn = ({ links }: Representation, relation: string): Link | undefined =>
  [links[relation]].flat()[0];

export function withQuery(uri: string, variables: Record<string, string | undefined>): string {
  const pairs = Object.entries(variables).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
  );
  return pairs.length === 0 ? uri : `${uri}${uri.includes('?') ? '&' : '?'}${pairs.join('&')}`;
}

/** The root's own URI would send a browser on to the workbench. */
export const pageAt = (request: RequestContext, uri = request.href(to('root'))): string =>
  uri === request.href(to('root')) ? withQuery(uri, { format: 'html' }) : uri;
