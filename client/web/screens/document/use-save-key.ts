import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../language.ts';

export const saveKeys = /Mac|iP/.test(navigator.userAgent) ? '⌘S' : t`Ctrl+S`;

/** Calls `onPress` on Ctrl+S or ⌘S, in place of the browser's "Save page". */
export function useSaveKey(onPress: () => void): void {
  const latest = useRef(onPress);
  latest.current = onPress;

  useLayoutEffect(() => {
    function listen(event: KeyboardEvent) {
      if (event.key.toLowerCase() !== 's' || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      if (!event.repeat) latest.current();
    }
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, []);
}
