import { type ComponentChildren, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import type { Problem } from '../validation-errors.ts';
import type { Library } from '../schema/registry.ts';
import type { Session, Target } from '../editor-model.ts';

export type Slot = (pointer: string) => ComponentChildren;

export const FormContext = createContext<{ library: Library; session: Session } | undefined>(undefined);

/** Apart from the rest, because a new function on each render would otherwise redraw every field. */
export const SlotContext = createContext<Slot | undefined>(undefined);

export function useForm() {
  const form = useContext(FormContext);
  if (!form) throw new Error('A field must be inside a form.');
  return form;
}

/** A place in the content, and how its parent wants it drawn. */
export interface Place {
  pointer: string;
  /** Absent for a member that the schema declares and the content lacks. */
  value: Json | undefined;
  schemas: readonly Json[];
  /** Its key, or "Item 3". */
  name: string;
  standing: 'root' | 'required' | 'optional' | 'entry' | 'unknown' | 'item' | 'last item';
  readOnly: boolean;
  /** The problems here and below. */
  problems: readonly Problem[];
  /** What is being brought into view, if it is here or below. */
  target: Target | undefined;
  /** About how many rows it may take up at first. What is larger starts folded, and is drawn on demand. */
  room: number;
}
