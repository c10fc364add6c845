import { childPointer, parsePointer } from '../../../../json/pointer.ts';

/** One way in which content fails its schema, as the server reports it. */
export interface ValidationError {
  pointer: string;
  message: string;
  line?: number;
  column?: number;
}

export const noErrors: readonly ValidationError[] = [];

/**
 * The token of the pointer `inner` directly below `outer`: `b` for `/a` and `/a/b/c`. Undefined if `inner` is
 * not below `outer`.
 */
export function childTokenOf(outer: string, inner: string | undefined): string | undefined {
  return inner?.startsWith(childPointer(outer, '')) ? parsePointer(inner.slice(outer.length))[0] : undefined;
}

/** Groups a container's errors by the child that they belong to. Errors of no rendered child go in `own`. */
export function groupErrorsByChild(
  errors: readonly ValidationError[],
  pointer: string,
  hasField: (token: string) => boolean,
) {
  const own: ValidationError[] = [];
  const byToken = new Map<string, ValidationError[]>();
  for (const error of errors) {
    const token = childTokenOf(pointer, error.pointer);
    if (token === undefined || !hasField(token)) own.push(error);
    else byToken.set(token, [...(byToken.get(token) ?? []), error]);
  }
  return { own, of: (token: string) => byToken.get(token) ?? noErrors };
}
