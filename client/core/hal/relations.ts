import { expand, type Link } from './links.ts';

/** The URI that a CURIE stands for. Any other relation is returned as it is. */
export function relationUri(rel: string, curies: Link[]): string {
  const [, prefix, reference] = /^([^:]+):(.*)/.exec(rel) ?? [];
  const curie = curies.find(({ name }) => prefix && name === prefix);
  if (!curie) return rel;
  const [variable] = curie.variables;
  return variable ? expand(curie, { [variable]: reference }) : curie.href + String(reference);
}

/** `schemas` for `x:schemas`, and for `https://example.org/rels/schemas`. */
const localName = (rel: string) => rel.replace(/^.*[:/#]/, '');

/** The offered relations that `wanted` means. Several are all spellings of one relation. */
export function matchRelation(wanted: string, offered: string[], curies: Link[]): string[] {
  const uri = (rel: string) => relationUri(rel, curies);
  const exact = offered.filter((rel) => uri(rel) === uri(wanted));
  if (exact.length) return exact;
  const short = offered.filter((rel) => localName(rel) === wanted);
  // A `Link` header has no CURIEs, so the prefix that the API's HAL uses is unknown there.
  if (!short.length && !curies.length && /^[\w-]+:[\w-]+$/.test(wanted)) {
    return matchRelation(
      localName(wanted),
      offered.filter((rel) => rel.includes('://')),
      curies,
    );
  }
  return new Set(short.map(uri)).size === 1 ? short : [];
}
