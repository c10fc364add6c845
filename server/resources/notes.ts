import type { Phrase } from '../../language/phrase.ts';
import type { RequestContext } from '../framework/context.ts';
import type { State } from '../framework/representation.ts';

/** Adds notes to a reply's state, after any that it has. */
export function withNotes(state: State | undefined, notes: readonly Phrase[], context: RequestContext) {
  if (notes.length === 0) return state;
  return {
    ...state,
    notes: [state?.notes ?? [], notes.map((note) => context.translate(note))].flat(),
  } as State;
}
