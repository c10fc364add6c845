import type { RequestContext } from '../../framework/context.ts';
import type { Link, Representation } from '../../framework/representation.ts';
import { to } from '../../framework/target.ts';

/**
 * Control parameters that the explorer adds to a form's action. They go in the query, to keep the body for fields.
 */
export const formParams = {
  /** The method override, since HTML forms can send only GET and POST. */
  method: '_method',
  /** With `form`, identifies the submitted form, so that an error page can show it again. */
  page: '_page',
  form: '_form',
  /** Where to redirect after success. The default is the resource that was created or changed. */
  next: '_next',
} as const;

export const firstLink = ({ links }: Representation, relation: string): Link | undefined =>
  [links[relation]].flat()[0];

export function withQuery(uri: string, variables: Record<string, string | undefined>): string {
  const pairs = Object.entries(variables).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
  );
  return pairs.length === 0 ? uri : `${uri}${uri.includes('?') ? '&' : '?'}${pairs.join('&')}`;
}

/** The explorer's URI for a resource. The root needs `format=html`, or it redirects browsers to the workbench. */
export const explorerUri = (request: RequestContext, uri: string = request.href(to('root'))): string =>
  uri === request.href(to('root')) ? withQuery(uri, { format: 'html' }) : uri;
