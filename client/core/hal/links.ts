import { StdUriTemplate } from '@std-uritemplate/std-uritemplate';
import { NotOffered } from '../errors.ts';
import { isObject } from '../json.ts';

export interface Link {
  /** The relation as the server spelled it. */
  rel: string;
  /** An absolute URL, or a URI template that is resolved against `base` after expansion. */
  href: string;
  base?: string;
  templated?: boolean;
  /** The names of a template's variables. */
  variables: string[];
  name?: string;
  title?: string;
  type?: string;
  profile?: string;
  hreflang?: string;
  deprecation?: string;
}

export type Variables = Record<string, unknown>;

export const listOf = (value: unknown): Record<string, unknown>[] => [value].flat().filter(isObject);
export const entriesOf = (value: unknown): [string, unknown][] =>
  isObject(value) ? Object.entries(value) : [];

/**
 * Resolves a URL against a base. A malformed one is returned unchanged, so that one bad link does not make a
 * resource unreadable.
 */
export const resolve = (href: string, base?: string): string =>
  URL.canParse(href, base) ? new URL(href, base).href : href;

export const variablesOf = (template: string): string[] =>
  [...template.matchAll(/\{[+#./;?&]?([^}]*)\}/g)].flatMap(([, list = '']) =>
    list.split(',').map((name) => name.replace(/\*$|:\d+$/, '')),
  );

/** Whether a reference is blank or only a fragment, and so leads to the document that holds it (RFC 3986 §4.4). */
export const isSameDocument = (href: string): boolean => /^\s*(#|$)/.test(href);

/** Whether a template has a variable that is not optional. Left empty, `/orders/{id}` would name all orders. */
export const needsVariables = (template: string): boolean => /\{(?![?&#])/.test(template);

/** Expands a URI template (RFC 6570). */
export const expandTemplate = (template: string, variables: Variables): string =>
  // Without a prototype, a variable named `constructor` is undefined like any other.
  StdUriTemplate.expand(template, { __proto__: null, ...variables });

/**
 * The absolute URL that a link leads to.
 *
 * @example
 * expand(orders.link('search'), { status: 'open' });
 */
export function expand(link: Pick<Link, 'href' | 'templated' | 'base'>, variables: Variables = {}): string {
  const known = link.templated ? variablesOf(link.href) : [];
  // Reject unknown variables: silently dropping a filter would return a wrong result that looks right.
  const unknown = Object.keys(variables).find(
    (name) => variables[name] !== undefined && !known.includes(name),
  );
  if (unknown) throw new NotOffered('variable', unknown, known, link.href);
  return resolve(link.templated ? expandTemplate(link.href, variables) : link.href, link.base);
}

export function toLink(rel: string, members: Record<string, unknown>, base: string): Link[] {
  const { href, templated } = members;
  if (typeof href !== 'string') return [];
  return templated === true
    ? [{ ...members, rel, href, base, variables: variablesOf(href) }]
    : [{ ...members, rel, href: resolve(href, base), templated: false, variables: [] }];
}

export const readLinks = (links: unknown, base: string): Link[] =>
  entriesOf(links).flatMap(([rel, value]) => listOf(value).flatMap((link) => toLink(rel, link, base)));
