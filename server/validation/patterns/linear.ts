import type { AST } from '@eslint-community/regexpp';
import { RE2JS, RE2JSException } from 're2js';

/**
 * Compiles a pattern for RE2, which matches in linear time. Null if the pattern uses a feature that RE2
 * lacks.
 */
export function toLinear(pattern: AST.Pattern, ignoreCase = false): RE2JS | null {
  try {
    return RE2JS.compile(toRe2Syntax(pattern), ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
  } catch (error) {
    if (error instanceof RE2JSException) return null;
    throw error;
  }
}

// `\s` and `.` match different characters in RE2 than in ECMA-262, so both are written out as classes.
const spaces = String.raw`\t-\r\p{Zs}\x{2028}\x{2029}\x{feff}`;
const anyButLineEnd = String.raw`[^\n\r\x{2028}\x{2029}]`;

function toRe2Syntax(node: AST.Node): string {
  switch (node.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup':
      if (node.type === 'Group' && node.modifiers) return unsupported(node);
      return `(?:${node.alternatives.map(toRe2Syntax).join('|')})`;
    case 'Alternative':
      return node.elements.map(toRe2Syntax).join('');
    case 'Quantifier':
      return `${toRe2Syntax(node.element)}{${node.min},${node.max === Infinity ? '' : node.max}}`;
    case 'Character':
      return `\\x{${node.value.toString(16)}}`;
    case 'CharacterClassRange':
      return `${toRe2Syntax(node.min)}-${toRe2Syntax(node.max)}`;
    case 'CharacterClass':
      if (node.elements.length === 0) return unsupported(node);
      return `[${node.negate ? '^' : ''}${node.elements.map(toRe2Syntax).join('')}]`;
    case 'CharacterSet':
      if (node.kind === 'any') return anyButLineEnd;
      if (node.kind !== 'space') return node.raw;
      if (node.parent.type !== 'CharacterClass') return `[${node.negate ? '^' : ''}${spaces}]`;
      return node.negate ? unsupported(node) : spaces;
    case 'Assertion':
      return 'alternatives' in node ? unsupported(node) : node.raw;
    default:
      return unsupported(node);
  }
}

function unsupported(node: AST.Node): never {
  throw new RE2JSException(`RE2 has nothing like ${node.raw}.`);
}
