import { useRef, useState } from 'preact/hooks';
import { toastFailure } from '../components/error-messages.ts';

/** Runs what a button asks for, one at a time. A failure becomes a toast, unless `onError` takes it. */
export function useAction<Inputs extends unknown[]>(
  act: (...inputs: Inputs) => Promise<unknown>,
  onError: (error: unknown) => void = toastFailure,
): { run: (...inputs: Inputs) => void; isBusy: boolean } {
  const [isBusy, setBusy] = useState(false);
  // State shows only at the next render, which a second key press can beat.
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

/** Like `useAction`, but a failure is kept for the form to show beside what was typed. */
export function useSubmission<Inputs extends unknown[]>(act: (...inputs: Inputs) => Promise<unknown>) {
  const [error, setError] = useState<unknown>();
  const action = useAction((...inputs: Inputs) => {
    setError(undefined);
    return act(...inputs);
  }, setError);
  return { ...action, error };
}
