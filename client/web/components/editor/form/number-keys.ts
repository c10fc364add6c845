import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Choice } from '../schema/shape.ts';

/** Whether choices are few enough to be buttons, each with a key from 1 to 9. A constant is not a choice. */
export const areFew = (choices: readonly Choice[]) => choices.length >= 2 && choices.length <= 9;

/** The elements that use a digit themselves, and dialogs, which cover the form. */
const takesDigits =
  'input:read-write, textarea:read-write, select, [contenteditable="true"], dialog, dialog *';

/** The radio button that a key press stands for: in the group that has the focus, or else in the form's only group. */
function radioFor(event: KeyboardEvent, form: HTMLElement, isPageWide: boolean) {
  const [target] = event.composedPath();
  if (!(target instanceof Element) || !/^[1-9]$/.test(event.key)) return undefined;
  const groups = [...form.querySelectorAll('[role=radiogroup]:has(:enabled)')];
  const takesStrayKeys = isPageWide && groups.length === 1 && !target.matches(takesDigits);
  const group = takesStrayKeys ? groups[0] : groups.find((each) => each.contains(target));
  return group?.querySelector<HTMLElement>(`[aria-keyshortcuts="${event.key}"]`);
}

/** Lets the keys 1 to 9 choose in a form. With `isPageWide`, a form with one group of buttons need not have the focus. */
export function useNumberKeys(form: RefObject<HTMLElement | null>, isPageWide: boolean): void {
  useLayoutEffect(() => {
    function listen(event: KeyboardEvent) {
      // A key that is held down must not go on to label the next document.
      if (event.defaultPrevented || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
      const radio = form.current && radioFor(event, form.current, isPageWide);
      if (!radio) return;
      event.preventDefault();
      radio.focus();
      radio.click();
    }
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, [isPageWide]);
}
