import { type Expected, type Fault, isExpected } from './faults.ts';

/**
 * Of the branches of a choice that all failed, the faults of the one that the writer most likely meant.
 * `depth` is that of the value that the choice is about.
 */
export function closest(branches: Fault[][], depth: number): Fault[] {
  const rightKind = branches.filter((faults) => !faults.some((fault) => isMismatch(fault, depth)));
  if (rightKind.length === 0) return joined(branches.map((faults) => mismatches(faults, depth)[0]));

  const distance = (faults: Fault[]) => faults.reduce((sum, fault) => sum + weight(fault, depth), 0);
  const best = rightKind.reduce((a, b) => (distance(b) < distance(a) ? b : a));

  // When every branch wants another value in one property, as with an unknown `kind`, no branch is meant yet.
  for (const { path } of mismatches(best, depth + 1)) {
    const rivals = rightKind.map((faults) =>
      mismatches(faults, depth + 1).find((fault) => fault.path[depth] === path[depth]),
    );
    if (rivals.length > 1 && rivals.every((fault) => fault?.reason.values.length)) return joined(rivals);
  }
  return best;
}

type Mismatch = Fault & { reason: Expected };

function isMismatch(fault: Fault, depth: number): fault is Mismatch {
  return fault.path.length === depth && isExpected(fault.reason);
}

/** The faults at one depth that name what was expected, with listed values before mere types. */
function mismatches(faults: Fault[], depth: number): Mismatch[] {
  return faults
    .filter((fault) => isMismatch(fault, depth))
    .sort((a, b) => b.reason.values.length - a.reason.values.length);
}

function joined(faults: (Mismatch | undefined)[]): Fault[] {
  const types = faults.flatMap((fault) => fault?.reason.types ?? []);
  const values = faults.flatMap((fault) => fault?.reason.values ?? []);
  return [{ path: faults[0]?.path ?? [], reason: { types, values } }];
}

/** A property with one allowed value is how schemas tell branches apart. Otherwise, deeper means nearer. */
function weight(fault: Fault, depth: number): number {
  if (isMismatch(fault, depth + 1) && fault.reason.values.length === 1) return 100;
  return 1 / 2 ** (fault.path.length - depth);
}
