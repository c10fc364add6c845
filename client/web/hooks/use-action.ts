import { useRef, useState } from 'preact/hooks';
import { toastFailure } from '../components/error-messages.ts';

/**
 * Wraps an async action with a busy flag, and ignores calls while it runs. Errors go to `onError`, which by
 * default shows a toast.
 */
export function useAsyncAction<Inputs extends unknown[]>(
  act: (...inputs: Inputs) => Promise<unknown>,
  onError: (error: unknown) => void = toastFailure,
): { run: (...inputs: Inputs) => void; isBusy: boolean } {
  const [isBusy, setBusy] = useState(false);
  // A ref as well as state, since a second key press can arrive before the next render.
  const isRunning = useRef(false);

  function run(...inputs: Inputs) {
    if (isRunning.current) return;
    setBusy((isRunning.current = true));
    void act(...inputs)
      .catch(onError)
      .finally(() => setBusy((isRunning.current = false)));
  }
  return { run, isBusy };
}

/** Like `useAsyncAction`, but returns the error for a form to display, instead of showing a toast. */
export function useSubmission<Inputs extends unknown[]>(act: (...inputs: Inputs) => Promise<unknown>) {
  const [error, setError] = useState<unknown>();
  const action = useAsyncAction((...inputs: Inputs) => {
    setError(undefined);
    return act(...inputs);
  }, setError);
  return { ...action, error };
}
