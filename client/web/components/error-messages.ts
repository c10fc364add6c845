import { NetworkError, NotOffered, Problem } from '../../core/index.ts';
import { t, tr } from '../language.ts';
import { toast } from './toast.tsx';

/** Whether the server, or the way to it, is down. A proxy in front of it answers with one of these. */
export const isUnreachable = (error: unknown): boolean =>
  error instanceof NetworkError || (error instanceof Problem && [502, 503, 504].includes(error.status));

/** Puts any error into words: what happened, and what to do next. */
export function explain(error: unknown): { title: string; advice: string } {
  if (isUnreachable(error)) {
    return {
      title: tr(t`The server cannot be reached`),
      advice: tr(t`Check your connection, then try again.`),
    };
  }
  if (error instanceof NotOffered || (error instanceof Problem && error.status === 404)) {
    return {
      title: tr(t`Nothing was found here`),
      advice: tr(t`It may have been removed, or you may not be assigned to it. Ask an administrator.`),
    };
  }
  if (error instanceof Problem) return { title: error.title, advice: error.detail ?? '' };
  return { title: tr(t`Something went wrong`), advice: error instanceof Error ? error.message : '' };
}

/** The same, as one line. */
export function sentenceFor(error: unknown): string {
  const { title, advice } = explain(error);
  return error instanceof Problem && error.detail ? error.detail : `${title}. ${advice}`;
}

export function toastFailure(error: unknown): void {
  toast(sentenceFor(error), { tone: 'danger' });
}
