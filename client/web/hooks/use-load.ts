import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { isSignInExpired } from '../api/client.ts';

/** The state of an asynchronous load. */
export interface Load<T> {
  value: T | undefined;
  error: unknown;
  isLoading: boolean;
  /** Loads again, and keeps showing the old value until the new one is there. */
  reload: () => void;
}

interface LoadResult<T> {
  inputsToken: object;
  attempt: number;
  value?: T;
  error?: unknown;
}

/**
 * Runs `load` whenever `inputs` change, and aborts the previous run. A failed load is retried when the
 * browser is back online or the user signs in again. With `keep`, the old value stays until the new inputs
 * have loaded.
 */
export function useLoad<T>(
  load: (signal: AbortSignal) => PromiseLike<T>,
  inputs: readonly unknown[],
  { keep = false } = {},
): Load<T> {
  const inputsToken = useMemo(() => ({}), inputs);
  const [attempt, setAttempt] = useState(0);
  const [result, setResult] = useState<LoadResult<T>>();
  const reload = useRef(() => setAttempt((count) => count + 1)).current;

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function run() {
      try {
        const value = await load(signal);
        if (!signal.aborted) setResult({ inputsToken, attempt, value });
      } catch (error) {
        if (signal.aborted) return;
        setResult((old) => ({ ...(old?.inputsToken === inputsToken && old), inputsToken, attempt, error }));
      }
    }
    void run();
    return () => controller.abort();
  }, [inputsToken, attempt]);

  const isCurrent = result?.inputsToken === inputsToken;
  const isLoading = !isCurrent || result.attempt !== attempt;
  const error = isLoading ? undefined : result.error;

  useEffect(() => {
    if (error === undefined) return;
    let wasExpired = false;
    const stop = isSignInExpired.subscribe((expired) => {
      if (wasExpired && !expired) reload();
      wasExpired = expired;
    });
    addEventListener('online', reload);
    return () => {
      stop();
      removeEventListener('online', reload);
    };
  }, [error]);

  return { value: isCurrent || keep ? result?.value : undefined, error, isLoading, reload };
}
