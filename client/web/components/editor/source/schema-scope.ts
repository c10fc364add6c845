import { EditorState, type Extension } from '@codemirror/state';
import type { Json } from '../../../../../json/value.ts';
import { itemSchemas, memberSchemas } from '../schema/keywords.ts';
import type { Library } from '../schema/registry.ts';
import { flatten, isReadOnly, type Parts } from '../schema/subschemas.ts';
import { cursorAt, type Step, wholeText } from './cursor.ts';

/** The schemas that a text is written against. */
export interface Guide {
  library: Library;
  schemas: readonly Json[];
}

export const schemasBelow = (parts: Parts, step: Step) =>
  typeof step === 'number' ? itemSchemas(parts, step) : memberSchemas(parts, step);

function isLocked({ library, schemas }: Guide, path: Step[]): boolean {
  let parts = flatten(library, schemas);
  return (
    isReadOnly(parts) ||
    path.some((step) => isReadOnly((parts = flatten(library, schemasBelow(parts, step)))))
  );
}

/** Whether a change lies within one read-only value. A wider one is let through, for the server to judge. */
function altersLocked(guide: Guide, text: string, from: number, to: number, inserted: string): boolean {
  const token = cursorAt(text, from);
  if (token.isAtKey || token.from === token.to) return false;
  // A comma or a line break may still follow the value.
  const isInside = from < token.to || /^[\w.]/.test(inserted);
  return to <= token.to && isInside && isLocked(guide, token.path);
}

/** Keeps typing out of the values that the schema marks `readOnly`. */
export function readOnlyGuard(current: () => Guide | undefined): Extension {
  return EditorState.transactionFilter.of((transaction) => {
    const guide = current();
    const isTyping = transaction.isUserEvent('input') || transaction.isUserEvent('delete');
    if (!guide?.library.hasReadOnly || !isTyping) return transaction;
    const text = transaction.startState.field(wholeText);
    const verdicts: boolean[] = [];
    transaction.changes.iterChanges((from, to, _start, _end, inserted) => {
      verdicts.push(altersLocked(guide, text, from, to, inserted.sliceString(0, 1)));
    });
    return verdicts.includes(true) ? [] : transaction;
  });
}
