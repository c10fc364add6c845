import { signal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { Problem, type Resource } from '../../core/index.ts';
import { isExpired } from './client.ts';

interface Subject {
  schema?: string;
  document?: string;
}

/** Called without a subject when anything may have changed. */
const listeners = new Set<(subject?: Subject) => void>();

export const isOffline = signal(false);

/** An import makes thousands of events, so a screen reloads at most this often. */
const leastPause = 750;

/** Calls back when somebody saves or comments: anywhere, or in one schema or document. */
export function useLive(onChange: () => void, { schema, document }: Subject = {}): void {
  const latest = useRef(onChange);
  latest.current = onChange;

  useEffect(() => {
    let timer: number | undefined;
    let last = -Infinity;
    function fire() {
      [timer, last] = [undefined, performance.now()];
      latest.current();
    }
    function listen(about?: Subject) {
      if (about && schema !== undefined && about.schema !== schema) return;
      if (about && document !== undefined && about.document !== document) return;
      timer ??= window.setTimeout(fire, last + leastPause - performance.now());
    }
    listeners.add(listen);
    return () => {
      listeners.delete(listen);
      clearTimeout(timer);
    };
  }, [schema, document]);
}

const tell = (subject?: Subject) => listeners.forEach((listen) => listen(subject));

async function follow(root: Resource, signal: AbortSignal): Promise<void> {
  function onConnection(isConnected: boolean) {
    if (signal.aborted) return;
    isOffline.value = !isConnected;
    // What happened before the stream opened is not in it.
    if (isConnected) tell();
  }
  try {
    for await (const { data } of root.follow('events').events({ signal, onConnection }))
      tell(data as Subject);
  } catch (error) {
    // A refusal ends the live updates and nothing else. After a 401 they resume with the next sign-in.
    if (!(error instanceof Problem)) throw error;
    isOffline.value = false;
  }
}

/** Keeps the one stream of events open. A hidden tab lets go, since a browser allows a host only six connections. */
export function useEvents(root: Resource): void {
  useEffect(() => {
    if (isExpired.value || !root.has('events')) return;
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
  }, [root, isExpired.value]);
}
