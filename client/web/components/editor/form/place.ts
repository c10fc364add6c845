/** The pointer of the field that an element belongs to. */
export const pointerOf = (target: EventTarget | null | undefined) =>
  target instanceof Element ? target.closest<HTMLElement>('[data-pointer]')?.dataset.pointer : undefined;

/** Where the user is in a form: at the field that last had the focus while that is in view, or else at the top row. */
export function placeIn(form: HTMLElement | null, lastFocused: Element | undefined): string | undefined {
  if (!form) return undefined;
  const covered = form.closest('.editor')?.querySelector('.tab-bar')?.getBoundingClientRect().bottom ?? 0;
  function isInView(element: Element) {
    const { top, bottom } = element.getBoundingClientRect();
    return element.isConnected && bottom > covered && top < innerHeight;
  }
  if (lastFocused && isInView(lastFocused)) return pointerOf(lastFocused);
  const rows = [...form.querySelectorAll('.node-row')].filter(isInView).map(pointerOf);
  // Below the root's own row comes the page that is being read, which need not be the first.
  return rows.find((pointer) => pointer !== '');
}
