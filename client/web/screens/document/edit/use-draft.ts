import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useApi } from '../../../api/client.ts';
import { type Draft, dropDraft, keepDraft } from '../../../storage/drafts.ts';

const typingPause = 300;

/** A draft that is written to the browser's storage whenever typing pauses, and before the page goes. */
export function useDraft(kept: Draft | undefined) {
  const user = useApi().me.data.id;
  const [draft, show] = useState(kept);
  const [isKept, setKept] = useState(true);
  const pending = useRef<{ draft: Draft; timer: number }>(undefined);

  function cancel() {
    clearTimeout(pending.current?.timer);
    pending.current = undefined;
  }

  function flush() {
    if (pending.current) setKept(keepDraft(user, pending.current.draft));
    cancel();
  }

  useLayoutEffect(() => {
    // Captured, so that it comes before the check for work that could not be kept.
    addEventListener('beforeunload', flush, true);
    document.addEventListener('visibilitychange', flush);
    return () => {
      flush();
      removeEventListener('beforeunload', flush, true);
      document.removeEventListener('visibilitychange', flush);
    };
  }, []);

  function setDraft(next: Draft | undefined) {
    cancel();
    if (next) pending.current = { draft: next, timer: window.setTimeout(flush, typingPause) };
    if (draft && draft.parent !== next?.parent) {
      dropDraft(user, draft);
      flush();
    }
    show(next);
  }

  return { draft, setDraft, isKept };
}
