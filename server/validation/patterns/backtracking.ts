import type { AST } from '@eslint-community/regexpp';

/** A piece of a pattern can match a text of length n in at most factor × n^degree ways. */
interface Ways {
  factor: number;
  degree: number;
}

const oneWay: Ways = { factor: 1, degree: 0 };

/** An upper bound on the comparisons that a backtracking engine makes, by the length of the text. */
export function backtracking(pattern: AST.Pattern): (length: number) => number {
  const { factor, degree } = either(pattern.alternatives);
  const isAnchored = pattern.alternatives.every(
    ({ elements: [first] }) => first?.type === 'Assertion' && first.kind === 'start',
  );
  // Counted repeats make one way longer than the pattern, but never longer than the text.
  const hasCounts = /\{\d/.test(pattern.raw);
  return (length) => {
    const stride = Math.min(hasCounts ? 64 : 16, length + 1);
    return factor * (length + 2) ** (isAnchored ? degree : degree + 1) * stride + pattern.raw.length;
  };
}

function either(alternatives: AST.Alternative[]): Ways {
  return alternatives
    .map(({ elements }) => elements.map(ways).reduce(inTurn, oneWay))
    .reduce((a, b) => ({ factor: a.factor + b.factor, degree: Math.max(a.degree, b.degree) }));
}

function inTurn(a: Ways, b: Ways): Ways {
  return { factor: a.factor * b.factor, degree: a.degree + b.degree };
}

function ways(element: AST.Element): Ways {
  if ('alternatives' in element) return either(element.alternatives);
  if (element.type === 'Backreference') return { factor: 1, degree: 1 };
  if (element.type !== 'Quantifier') return oneWay;
  const { min, max } = element;
  const { factor, degree } = ways(element.element);
  if (factor === 1 && degree === 0) return max > 64 ? { factor, degree: 1 } : { factor: max - min + 1, degree };
  if (max === Infinity) return { factor: Infinity, degree: 0 };
  return { factor: (max - min + 1) * factor ** max, degree: degree * max };
}
