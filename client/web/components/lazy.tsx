import { signal } from '@preact/signals';
import type { FunctionComponent } from 'preact';
import { useEffect } from 'preact/hooks';
import { t, tr } from '../language.ts';
import { ErrorState, Loading } from './states.tsx';

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const state = signal<FunctionComponent<Props> | 'loading' | 'failed'>('loading');

  function start() {
    if (typeof state.peek() === 'function') return;
    load().then(
      (component) => (state.value = component),
      () => (state.value = 'failed'),
    );
  }

  return function Lazy(props) {
    useEffect(start, []);
    const Loaded = state.value;
    if (Loaded === 'loading') return <Loading />;
    if (Loaded !== 'failed') return <Loaded {...props} />;
    // Browsers remember a failed import for the life of the page, so only a reload can try again.
    return (
      <ErrorState title={tr(t`This part could not be loaded`)} onRetry={() => location.reload()}>
        {tr(t`Check your connection, then try again.`)}
      </ErrorState>
    );
  };
}
