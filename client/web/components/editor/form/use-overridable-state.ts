import { useReducer, useRef } from 'preact/hooks';

/**
 * Like `useState`, but a defined `override` replaces the state during the same render, and remains
 * afterwards.
 */
export function useOverridableState<T>(initial: T, override: T | undefined): [T, (value: T) => void] {
  const state = useRef(initial);
  const [, redraw] = useReducer((count: number, step: number) => count + step, 0);
  if (override !== undefined) state.current = override;
  return [
    state.current,
    (value) => {
      state.current = value;
      redraw(1);
    },
  ];
}
