import { Lexer } from 'yaml';

/**
 * Whether some versions of a file are YAML, and not JSON. Git's temporary files have no extension, so without one
 * the text decides. A text that starts as JSON does is never read as YAML, which would accept many of its mistakes.
 */
export function isYaml(names: string[], texts: string[]): boolean {
  const named = names.find((name) => /\.(ya?ml|jsonc?)$/i.test(name));
  return named === undefined ? texts.some((text) => /^\s*[^\s[{/]/.test(text)) : /\.ya?ml$/i.test(named);
}

/** The marker that the `yaml` lexer emits before a scalar's text, in which `#` does not start a comment. */
const SCALAR_FOLLOWS = '\x1f';
const ESCAPE = /\\["\\]/g;
const STRING_OR_COMMENT = /"[^"]*"|\/\/[^\r\n]*|\/\*[^]*?\*\//g;

/** The comments of a valid text, in order. */
export function commentsIn(text: string, yaml: boolean): string[] {
  if (!yaml) {
    // Escapes are masked first, since a pattern that skips them overflows the stack on a very long string.
    const masked = text.replace(ESCAPE, '__');
    return [...masked.matchAll(STRING_OR_COMMENT)]
      .filter(([token]) => !token.startsWith('"'))
      .map(({ 0: token, index }) => text.slice(index, index + token.length).replaceAll('\r', ''));
  }
  return [...new Lexer().lex(text)]
    .filter((token, at, tokens) => token.startsWith('#') && tokens[at - 1] !== SCALAR_FOLLOWS)
    .map((comment) => comment.trimEnd());
}
