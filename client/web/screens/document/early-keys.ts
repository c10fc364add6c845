// Between Finish and the next document, a key would change work that is already sent, or label a document unseen.
import { useLayoutEffect } from 'preact/hooks';
import { toast } from '../../components/index.ts';
import { t, tr } from '../../language.ts';

/** Keys that follow an early one within this time are ignored with it, so that half of a digit and Enter never counts. */
const pauseMs = 700;

let waits = 0;
let lastWaitEnded = 0;

/** Declares that the queue has no document to take keys while `isWaiting`. */
export function useKeysWait(isWaiting: boolean): void {
  useLayoutEffect(() => {
    if (!isWaiting) return;
    waits++;
    return () => {
      waits--;
      lastWaitEnded = performance.now();
    };
  }, [isWaiting]);
}

function isForDocument({ key, ctrlKey, metaKey, target }: KeyboardEvent): boolean {
  if (target instanceof Element && target.closest('dialog')) return false;
  return key === 'Enter' || (/^(.|Backspace|Delete|Arrow\w+)$/u.test(key) && !ctrlKey && !metaKey);
}

/** Ignores the keys that are pressed during a wait, and says so. It must be mounted before what listens for keys. */
export function useEarlyKeyGuard(): void {
  useLayoutEffect(() => {
    let lastIgnored = -Infinity;
    function listen(event: KeyboardEvent) {
      // A busy page gets a key later than it was pressed.
      const isEarly = waits > 0 || event.timeStamp < lastWaitEnded;
      const continuesRun = event.timeStamp - lastIgnored < pauseMs;
      if (!isForDocument(event) || !(isEarly || continuesRun)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.repeat) return;
      lastIgnored = event.timeStamp;
      if (!continuesRun)
        toast(tr(t`You typed before the next document was shown, so those keys were ignored.`), {
          tone: 'accent',
        });
    }
    addEventListener('keydown', listen, true);
    return () => removeEventListener('keydown', listen, true);
  }, []);
}
