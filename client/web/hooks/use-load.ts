import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { isExpired } from '../api/client.ts';

export interface Load<T> {
  value: T | undefined;
  error: unknown;
  isLoading: boolean;
  /** Loads again, and keeps showing the old value until the new one is there. */
  reload: () => void;
}

interface Outcome<T> {
  subject: object;
  attempt: number;
  value?: T;
  error?: unknown;
}

/**
 * Runs `load` whenever `inputs` change, and drops the answer to an earlier run. A failed load is tried again
 * once the browser is back online or the user has signed in again. With `keep`, the old value outlasts its inputs.
 */
export function useLoad<T>(
  load: (signal: AbortSignal) => PromiseLike<T>,
  inputs: readonly unknown[],
  { keep = false } = {},
): Load<T> {
  const subject = useMemo(() => ({}), inputs);
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<Outcome<T>>();
  const reload = useRef(() => setAttempt((count) => count + 1)).current;

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function run() {
      try {
        const value = await load(signal);
        if (!signal.aborted) setOutcome({ subject, attempt, value });
      } catch (error) {
        if (signal.aborted) return;
        setOutcome((old) => ({ ...(old?.subject === subject && old), subject, attempt, error }));
      }
    }
    void run();
    return () => controller.abort();
  }, [subject, attempt]);

  const isCurrent = outcome?.subject === subject;
  const isLoading = !isCurrent || outcome.attempt !== attempt;
  const error = isLoading ? undefined : outcome.error;

  useEffect(() => {
    if (error === undefined) return;
    let wasExpired = false;
    const stop = isExpired.subscribe((expired) => {
      if (wasExpired && !expired) reload();
      wasExpired = expired;
    });
    addEventListener('online', reload);
    return () => {
      stop();
      removeEventListener('online', reload);
    };
  }, [error]);

  return { value: isCurrent || keep ? outcome?.value : undefined, error, isLoading, reload };
}
