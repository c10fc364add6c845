import { useReducer, useRef } from 'preact/hooks';

/** State that takes the value `forced` whenever there is one, within the same render, and keeps it afterwards. */
export function useForced<T>(initial: T, forced: T | undefined): [T, (value: T) => void] {
  const state = useRef(initial);
  const [, redraw] = useReducer((count: number, step: number) => count + step, 0);
  if (forced !== undefined) state.current = forced;
  return [
    state.current,
    (value) => {
      state.current = value;
      redraw(1);
    },
  ];
}
