import { expand, type Link } from './links.ts';

/** The URI that a CURIE stands for. Any other relation is returned as it is. */
export function relationUri(rel: string, curies: Link[]): string {
  const [, prefix, reference] = /^([^:]+):(.*)/.exec(rel) ?? [];
  const curie = curies.find(({ name }) => prefix && name === prefix);
  if (!curie) return rel;
  const [variable] = curie.variables;
  return variable ? expand(curie, { [variable]: reference }) : curie.href + String(reference);
}

/** A relation without its namespace: `schemas` for both `x:schemas` and `https://example.org/rels/schemas`. */
const localName = (rel: string) => rel.replace(/^.*[:/#]/, '');

/**
 * The relations in `offered` that match `requested`, which is a URI, a CURIE or a local name. Several results
 * are spellings of the same relation. An ambiguous local name matches nothing.
 */
export function matchRelation(requested: string, offered: string[], curies: Link[]): string[] {
  const uri = (rel: string) => relationUri(rel, curies);
  const exact = offered.filter((rel) => uri(rel) === uri(requested));
  if (exact.length) return exact;
  const short = offered.filter((rel) => localName(rel) === requested);
  // A `Link` header has full URIs and no CURIEs, so a CURIE cannot be expanded. Match it by its local name.
  if (!short.length && !curies.length && /^[\w-]+:[\w-]+$/.test(requested)) {
    return matchRelation(
      localName(requested),
      offered.filter((rel) => rel.includes('://')),
      curies,
    );
  }
  return new Set(short.map(uri)).size === 1 ? short : [];
}
