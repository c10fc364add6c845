import type { AST } from '@eslint-community/regexpp';
import { RE2JS, RE2JSException } from 're2js';

/** The same pattern for RE2, which never backtracks, or null if it uses something that RE2 lacks. */
export function toLinear(pattern: AST.Pattern): RE2JS | null {
  try {
    return RE2JS.compile(translate(pattern));
  } catch (error) {
    if (error instanceof RE2JSException) return null;
    throw error;
  }
}

// RE2's own `\s` and `.` mean other characters than ECMA-262's.
const spaces = String.raw`\t-\r\p{Zs}\x{2028}\x{2029}\x{feff}`;
const anyButLineEnd = String.raw`[^\n\r\x{2028}\x{2029}]`;

function translate(node: AST.Node): string {
  switch (node.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup':
      if (node.type === 'Group' && node.modifiers) return unsupported(node);
      return `(?:${node.alternatives.map(translate).join('|')})`;
    case 'Alternative':
      return node.elements.map(translate).join('');
    case 'Quantifier':
      return `${translate(node.element)}{${node.min},${node.max === Infinity ? '' : node.max}}`;
    case 'Character':
      return `\\x{${node.value.toString(16)}}`;
    case 'CharacterClassRange':
      return `${translate(node.min)}-${translate(node.max)}`;
    case 'CharacterClass':
      if (node.elements.length === 0) return unsupported(node);
      return `[${node.negate ? '^' : ''}${node.elements.map(translate).join('')}]`;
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
