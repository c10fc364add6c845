import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useApi } from '../../../api/client.ts';
import { deleteDraft, type Draft, saveDraft } from '../../../storage/drafts.ts';

const debounceMs = 300;

/**
 * State for a draft, written to localStorage whenever typing pauses and before the page is hidden or closed.
 */
export function useDraft(storedDraft: Draft | undefined) {
  const user = useApi().me.data.id;
  const [draft, setDraftState] = useState(storedDraft);
  const [isStored, setStored] = useState(true);
  const pending = useRef<{ draft: Draft; timer: number }>(undefined);

  function cancel() {
    clearTimeout(pending.current?.timer);
    pending.current = undefined;
  }

  function flush() {
    if (pending.current) setStored(saveDraft(user, pending.current.draft));
    cancel();
  }

  useLayoutEffect(() => {
    // Listen in the capture phase, so that the draft is flushed before storage/drafts.ts checks for unstored
    // ones.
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
    if (next) pending.current = { draft: next, timer: window.setTimeout(flush, debounceMs) };
    if (draft && draft.parent !== next?.parent) {
      deleteDraft(user, draft);
      flush();
    }
    setDraftState(next);
  }

  return { draft, setDraft, isStored };
}
