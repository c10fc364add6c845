import { NetworkError, NotOffered, Problem } from '../../core/index.ts';
import { t, tr } from '../language.ts';
import { toast } from './toast.tsx';

/**
 * Whether an error means that the server cannot be reached: a network failure, or a proxy's 502, 503 or 504.
 */
export const isUnreachable = (error: unknown): boolean =>
  error instanceof NetworkError || (error instanceof Problem && [502, 503, 504].includes(error.status));

/** Describes any error for the user: what happened, and what to do next. */
export function describeError(error: unknown): { title: string; hint: string } {
  if (isUnreachable(error)) {
    return {
      title: tr(t`The server cannot be reached`),
      hint: tr(t`Check your connection, then try again.`),
    };
  }
  if (error instanceof NotOffered || (error instanceof Problem && error.status === 404)) {
    return {
      title: tr(t`Nothing was found here`),
      hint: tr(t`It may have been removed, or you may not be assigned to it. Ask an administrator.`),
    };
  }
  if (error instanceof Problem) return { title: error.title, hint: error.detail ?? '' };
  return { title: tr(t`Something went wrong`), hint: error instanceof Error ? error.message : '' };
}

/** Describes any error for the user, in one line. */
export function errorMessage(error: unknown): string {
  const { title, hint } = describeError(error);
  return error instanceof Problem && error.detail ? error.detail : `${title}. ${hint}`;
}

export function toastFailure(error: unknown): void {
  toast(errorMessage(error), { tone: 'danger' });
}
