import { type ComponentChildren, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import type { EditorModel, FocusTarget } from '../editor-model.ts';
import type { SchemaRegistry } from '../schema/registry.ts';
import type { ValidationError } from '../validation-errors.ts';
import type { Matches } from './filter.ts';

/** Renders extra content, such as a comment button, beside the field at a pointer. */
export type Slot = (pointer: string) => ComponentChildren;

interface FormState {
  registry: SchemaRegistry;
  model: EditorModel;
  /** Whether the model holds only one value of a document. */
  isPart: boolean;
}

export const FormContext = createContext<FormState | undefined>(undefined);

/** The slot has its own context, since a new function on each render would otherwise re-render every field. */
export const SlotContext = createContext<Slot | undefined>(undefined);

export function useFormContext() {
  const form = useContext(FormContext);
  if (!form) throw new Error('A field must be inside a form.');
  return form;
}

/** One value in the content, as its parent passes it to `Node`. */
export interface NodeProps {
  pointer: string;
  /** Absent for a member that the schema declares and the content lacks. */
  value: Json | undefined;
  schemas: readonly Json[];
  /** The member's key, or a name such as "Item 3". */
  name: string;
  /** A label that only the parent can know, such as the words of a span. */
  title?: string;
  /** How the value relates to its parent. An `entry` is an undeclared member that the schema expects, as in a map. */
  nodeKind: 'root' | 'required' | 'optional' | 'entry' | 'unknown' | 'item' | 'last item';
  readOnly: boolean;
  /** The validation errors of this value and its descendants. */
  errors: readonly ValidationError[];
  /** The descendants that a filter leaves. Absent if all are shown. */
  matches: Matches | undefined;
  /** The pending focus target, if it is this value or a descendant. */
  target: FocusTarget | undefined;
  /**
   * Roughly how many rows this value may take up initially. A larger one starts folded, and renders when
   * opened.
   */
  rowBudget: number;
}
