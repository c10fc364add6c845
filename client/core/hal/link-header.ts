import { type Link, resolve, toLink } from './links.ts';

/** Decodes an extended parameter such as `title*=UTF-8''th%C3%A9` (RFC 8187 §3.2). */
function decodeExtended(value: string): string {
  try {
    return decodeURIComponent(value.replace(/^[^']*'[^']*'/, ''));
  } catch {
    return value;
  }
}

/** Parses a `Link` header (RFC 8288 §3). */
export function readLinkHeader(header: string | null, base: string): Link[] {
  const values = (header ?? '').matchAll(/<([^<>]*)>((?:[^,"]|"(?:[^"\\]|\\.)*")*)/g);
  return [...values].flatMap(([, href, rest = '']) => {
    const members: Record<string, string> = {};
    for (const [, key = '', quoted, token] of rest.matchAll(
      /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;\s]*))/g,
    )) {
      const value = quoted?.replace(/\\(.)/g, '$1') ?? token ?? '';
      const name = key.toLowerCase();
      if (name.endsWith('*')) members[name.slice(0, -1)] = decodeExtended(value);
      else members[name] ??= value;
    }
    // §3.2: a link with a different `anchor` belongs to another resource.
    if (members.anchor && resolve(members.anchor, base) !== base) return [];
    const rels = members.rel?.match(/\S+/g) ?? [];
    return rels.flatMap((rel) =>
      toLink(rel.includes(':') ? rel : rel.toLowerCase(), { ...members, href }, base),
    );
  });
}
