import { parse, type RuleToNode } from 'uri-template';
import type { Keys, Named } from '../../model/entity.ts';

type Part = RuleToNode['template']['parts'][number];

/** Percent-encodes all but unreserved characters, as simple expansion does (RFC 6570 §3.2.2). */
export const encode = (text: string): string =>
  /^[\w.~-]*$/.test(text)
    ? text
    : encodeURIComponent(text.toWellFormed()).replace(
        /[!'()*]/g,
        (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
      );

const isQuery = (part: Part) => part.type === 'expression' && part.operator === '?';

const namesIn = (part: Part) => (part.type === 'expression' ? part.variables.map(({ name }) => name) : []);

/** An RFC 6570 template from the layout table: a path with `{key}` expressions, then an optional `{?query}`. */
export class UriTemplate {
  /** The variables in the path, in their order. */
  readonly keys: readonly string[];
  readonly queryVariables: readonly string[];
  readonly #path: readonly (string | { key: string })[];

  constructor(text: string) {
    const { parts } = parse(text).ast;
    const path = parts.filter((part) => !isQuery(part));
    this.keys = path.flatMap(namesIn);
    this.queryVariables = parts.filter(isQuery).flatMap(namesIn);
    this.#path = path.map((part) => {
      if (part.type === 'literal') return part.value;
      const [key, ...others] = namesIn(part);
      if (key !== undefined && others.length === 0 && part.operator === '') return { key };
      throw new Error(`The path of ${text} may hold only expressions such as {key}.`);
    });
  }

  /** The path in the router's syntax. */
  get routePattern(): string {
    return this.#path.map((part) => (typeof part === 'string' ? part : `:${part.key}`)).join('');
  }

  /** Builds the path. The library's own expansion would misencode emoji and control characters in names. */
  expand(keys: Keys, member: keyof Named): string {
    let path = '';
    for (const part of this.#path) {
      if (typeof part === 'string') path += part;
      else path += encode((member === 'id' ? keys[part.key]?.id : keys[part.key]?.name) ?? '');
    }
    return path;
  }
}
