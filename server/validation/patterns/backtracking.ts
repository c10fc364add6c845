import type { AST } from '@eslint-community/regexpp';

/** The cost of part of a pattern: it can match a text of length n in at most factor × n^degree ways. */
interface MatchCost {
  factor: number;
  degree: number;
  /** The most comparisons that one of those ways takes. */
  span: number;
}

/**
 * Returns a function from a text's length to an upper bound on the comparisons that a backtracking engine
 * makes.
 */
export function backtrackingBound({ alternatives }: AST.Pattern): (length: number) => number {
  const { factor, degree, span } = alternationCost(alternatives);
  const isAnchored = alternatives.every(
    ({ elements: [first] }) => first?.type === 'Assertion' && first.kind === 'start',
  );
  return (length) => factor * (length + 2) ** (isAnchored ? degree : degree + 1) * (span + 1);
}

function alternationCost(alternatives: AST.Alternative[]): MatchCost {
  return alternatives
    .map(({ elements }) => elements.map(elementCost).reduce(sequenceCost, { factor: 1, degree: 0, span: 0 }))
    .reduce((a, b) => ({
      factor: a.factor + b.factor,
      degree: Math.max(a.degree, b.degree),
      span: Math.max(a.span, b.span),
    }));
}

function sequenceCost(a: MatchCost, b: MatchCost): MatchCost {
  return { factor: a.factor * b.factor, degree: a.degree + b.degree, span: a.span + b.span };
}

function elementCost(element: AST.Element): MatchCost {
  if ('alternatives' in element) return alternationCost(element.alternatives);
  if (element.type === 'Quantifier') return repetitionCost(elementCost(element.element), element);
  return { factor: 1, degree: element.type === 'Backreference' ? 1 : 0, span: 1 };
}

function repetitionCost({ factor, degree, span }: MatchCost, { min, max }: AST.Quantifier): MatchCost {
  const counts = max - min + 1;
  if (factor === 1 && degree === 0) {
    // For a wide range such as `{1,500}`, the text's length bounds the repetitions better than the range
    // does.
    return { ...(counts > 64 ? { factor, degree: 1 } : { factor: counts, degree }), span: span * (min + 1) };
  }
  if (max === Infinity) return { factor: Infinity, degree: 0, span };
  return { factor: counts * factor ** max, degree: degree * max, span: span * max };
}
