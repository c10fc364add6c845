import { signal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { Problem, type Resource } from '../../core/index.ts';
import { isSignInExpired } from './client.ts';

interface ChangeScope {
  schema?: string;
  document?: string;
}

/** The subscribers to live updates. They are called without a scope when anything may have changed. */
const listeners = new Set<(scope?: ChangeScope) => void>();

export const isOffline = signal(false);

/** The shortest time between two reloads of a screen. An import emits thousands of events. */
const throttleMs = 750;

/**
 * Calls `onChange`, throttled, when somebody saves or comments: anywhere, or in the given schema or document.
 */
export function useLiveUpdates(onChange: () => void, { schema, document }: ChangeScope = {}): void {
  const latest = useRef(onChange);
  latest.current = onChange;

  useEffect(() => {
    let timer: number | undefined;
    let last = -Infinity;
    function fire() {
      [timer, last] = [undefined, performance.now()];
      latest.current();
    }
    function listen(scope?: ChangeScope) {
      if (scope && schema !== undefined && scope.schema !== schema) return;
      if (scope && document !== undefined && scope.document !== document) return;
      timer ??= window.setTimeout(fire, last + throttleMs - performance.now());
    }
    listeners.add(listen);
    return () => {
      listeners.delete(listen);
      clearTimeout(timer);
    };
  }, [schema, document]);
}

const notify = (scope?: ChangeScope) => listeners.forEach((listen) => listen(scope));

async function follow(root: Resource, signal: AbortSignal): Promise<void> {
  function onConnection(isConnected: boolean) {
    if (signal.aborted) return;
    isOffline.value = !isConnected;
    // Events from before the connection opened are not replayed, so every subscriber reloads.
    if (isConnected) notify();
  }
  try {
    for await (const { data } of root.follow('events').events({ signal, onConnection }))
      notify(data as ChangeScope);
  } catch (error) {
    // An error response only stops the live updates. After a 401 they resume at the next sign-in.
    if (!(error instanceof Problem)) throw error;
    isOffline.value = false;
  }
}

/**
 * Keeps the app's single stream of server-sent events open. A hidden tab disconnects, since browsers allow
 * only six connections to a host.
 */
export function useEventStream(root: Resource): void {
  useEffect(() => {
    if (isSignInExpired.value || !root.has('events')) return;
    let controller = new AbortController();
    function restart() {
      controller.abort();
      controller = new AbortController();
      if (!document.hidden) void follow(root, controller.signal);
    }
    restart();
    document.addEventListener('visibilitychange', restart);
    addEventListener('online', restart);
    return () => {
      controller.abort();
      document.removeEventListener('visibilitychange', restart);
      removeEventListener('online', restart);
    };
  }, [root, isSignInExpired.value]);
}
