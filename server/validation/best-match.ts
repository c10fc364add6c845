import { type Expected, type ValidationIssue, isExpected } from './issues.ts';

/**
 * Chooses what to report when every branch of an `anyOf` or `oneOf` fails: the issues of the branch that the
 * author most likely meant. `depth` is the length of the path to the value that failed.
 */
export function bestMatch(branches: ValidationIssue[][], depth: number): ValidationIssue[] {
  const typeMatches = branches.filter((issues) => !issues.some((issue) => isMismatch(issue, depth)));
  if (typeMatches.length === 0)
    return mergeMismatches(branches.map((issues) => mismatches(issues, depth)[0]));

  const distance = (issues: ValidationIssue[]) =>
    issues.reduce((sum, issue) => sum + weight(issue, depth), 0);
  const best = typeMatches.reduce((a, b) => (distance(b) < distance(a) ? b : a));

  // If every branch rejects the same discriminator property, such as an unknown `kind`, list the values that
  // the property may have instead of picking a branch.
  for (const { path } of mismatches(best, depth + 1)) {
    const alternatives = typeMatches.map((issues) =>
      mismatches(issues, depth + 1).find((issue) => issue.path[depth] === path[depth]),
    );
    if (alternatives.length > 1 && alternatives.every((issue) => issue?.reason.values.length))
      return mergeMismatches(alternatives);
  }
  return best;
}

/** An issue from `type`, `const` or `enum`, which lists what would have been accepted. */
type Mismatch = ValidationIssue & { reason: Expected };

function isMismatch(issue: ValidationIssue, depth: number): issue is Mismatch {
  return issue.path.length === depth && isExpected(issue.reason);
}

/** The mismatches at one depth, with those from `const` and `enum` before those from `type`. */
function mismatches(issues: ValidationIssue[], depth: number): Mismatch[] {
  return issues
    .filter((issue) => isMismatch(issue, depth))
    .sort((a, b) => b.reason.values.length - a.reason.values.length);
}

/** Merges mismatches at one path into a single issue that lists every accepted type and value. */
function mergeMismatches(issues: (Mismatch | undefined)[]): ValidationIssue[] {
  const types = issues.flatMap((issue) => issue?.reason.types ?? []);
  const values = issues.flatMap((issue) => issue?.reason.values ?? []);
  return [{ path: issues[0]?.path ?? [], reason: { types, values } }];
}

/**
 * How strongly an issue counts against its branch. A wrong `const` property counts most, since it is usually
 * the discriminator. Other issues count less the deeper they are.
 */
function weight(issue: ValidationIssue, depth: number): number {
  if (isMismatch(issue, depth + 1) && issue.reason.values.length === 1) return 100;
  return 1 / 2 ** (issue.path.length - depth);
}
