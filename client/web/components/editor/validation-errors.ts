import { childPointer, parsePointer } from '../../../../json/pointer.ts';

/** A fault in the content, as the server's validation lists it. */
export interface Problem {
  pointer: string;
  message: string;
  line?: number;
  column?: number;
}

export const noProblems: readonly Problem[] = [];

/** The key or index by which `inner` goes on below `outer`, if it does. */
export function stepFrom(outer: string, inner: string | undefined): string | undefined {
  return inner?.startsWith(childPointer(outer, '')) ? parsePointer(inner.slice(outer.length))[0] : undefined;
}

/** Shares problems out among a container's entries. Those of no entry with a field stay with the container. */
export function shareOut(
  problems: readonly Problem[],
  pointer: string,
  hasField: (token: string) => boolean,
) {
  const own: Problem[] = [];
  const byToken = new Map<string, Problem[]>();
  for (const problem of problems) {
    const token = stepFrom(pointer, problem.pointer);
    if (token === undefined || !hasField(token)) own.push(problem);
    else byToken.set(token, [...(byToken.get(token) ?? []), problem]);
  }
  return { own, of: (token: string) => byToken.get(token) ?? noProblems };
}
