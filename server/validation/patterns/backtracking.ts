import type { AST } from '@eslint-community/regexpp';

/** A piece of a pattern can match a text of length n in at most factor × n^degree ways. */
interface Ways {
  factor: number;
  degree: number;
  /** The most comparisons that trying one more way takes. */
  span: number;
}

/** An upper bound on the comparisons that a backtracking engine makes, by the length of the text. */
export function backtracking({ alternatives }: AST.Pattern): (length: number) => number {
  const { factor, degree, span } = either(alternatives);
  const isAnchored = alternatives.every(
    ({ elements: [first] }) => first?.type === 'Assertion' && first.kind === 'start',
  );
  return (length) => factor * (length + 2) ** (isAnchored ? degree : degree + 1) * (span + 1);
}

function either(alternatives: AST.Alternative[]): Ways {
  return alternatives
    .map(({ elements }) => elements.map(ways).reduce(inTurn, { factor: 1, degree: 0, span: 0 }))
    .reduce((a, b) => ({
      factor: a.factor + b.factor,
      degree: Math.max(a.degree, b.degree),
      span: Math.max(a.span, b.span),
    }));
}

function inTurn(a: Ways, b: Ways): Ways {
  return { factor: a.factor * b.factor, degree: a.degree + b.degree, span: a.span + b.span };
}

function ways(element: AST.Element): Ways {
  if ('alternatives' in element) return either(element.alternatives);
  if (element.type === 'Quantifier') return repeated(ways(element.element), element);
  return { factor: 1, degree: element.type === 'Backreference' ? 1 : 0, span: 1 };
}

function repeated({ factor, degree, span }: Ways, { min, max }: AST.Quantifier): Ways {
  const counts = max - min + 1;
  if (factor === 1 && degree === 0) {
    // A long range of counts is bounded better by the length of the text.
    return { ...(counts > 64 ? { factor, degree: 1 } : { factor: counts, degree }), span: span * (min + 1) };
  }
  if (max === Infinity) return { factor: Infinity, degree: 0, span };
  return { factor: counts * factor ** max, degree: degree * max, span: span * max };
}
