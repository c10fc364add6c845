import { createContext } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Revision } from '../../../resources.ts';
import { toast, toastNotes } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { unmergedWarning } from './unmerged.ts';

/** Within the queue, the function that goes on to the next line once this one is final. */
export const FinishContext = createContext<(() => void) | undefined>(undefined);

/** Returns what to call after a save. It tells the user, and in the queue goes on after a final. */
export function useAfterSave(): (revision: Resource<Revision>) => void {
  const goOn = useContext(FinishContext);
  return ({ data }) => {
    const { name, role = '', final, unmerged = [], errors = [] } = data;
    if (final && goOn) goOn();
    else toast(tr(final ? t`Saved the final of ${role}.` : t`Saved ${name} of ${role}.`));
    if (unmerged.length > 0) toast(unmergedWarning(unmerged), { tone: 'warning' });
    if (errors.length > 0)
      toast(tr(t`It does not meet the schema yet, which a final must.`), { tone: 'accent' });
    toastNotes(data);
  };
}

/** Elements in which Enter has a meaning of its own. */
const takesEnter =
  'a, summary, select, textarea, [contenteditable], button:not([role=radio]), input:not([type=radio], [type=checkbox])';
/** Parts of the page that have their own way to be sent, such as a comment. */
const sendsItself = 'dialog, form, .composer, .custom-value';

function isFinishKey(event: KeyboardEvent): boolean {
  if (event.key !== 'Enter' || event.altKey || event.shiftKey || event.isComposing) return false;
  const isWithin = (selector: string) =>
    event.composedPath().some((target) => target instanceof Element && target.matches(selector));
  return !isWithin(sendsItself) && (event.ctrlKey || event.metaKey || !isWithin(takesEnter));
}

/** Calls `onPress` on Enter or, where that key is taken, on Ctrl+Enter or ⌘Enter. A held key counts once. */
export function useFinishKey(onPress: () => void): void {
  const latest = useRef(onPress);
  latest.current = onPress;

  useLayoutEffect(() => {
    function listen(event: KeyboardEvent) {
      if (!isFinishKey(event)) return;
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat) latest.current();
    }
    // The capture phase comes before the source editor, which would add a line.
    addEventListener('keydown', listen, true);
    return () => removeEventListener('keydown', listen, true);
  }, []);
}
