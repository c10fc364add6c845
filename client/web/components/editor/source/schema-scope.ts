import { EditorState, type Extension } from '@codemirror/state';
import type { Json } from '../../../../../json/value.ts';
import { itemSchemas, memberSchemas } from '../schema/keywords.ts';
import type { SchemaRegistry } from '../schema/registry.ts';
import { flatten, isReadOnly, type Subschemas } from '../schema/subschemas.ts';
import { cursorAt, documentText, type Step } from './cursor.ts';

/** The schemas that describe a source field's text, and the registry that resolves their references. */
export interface SchemaScope {
  registry: SchemaRegistry;
  schemas: readonly Json[];
}

export const schemasBelow = (subschemas: Subschemas, step: Step) =>
  typeof step === 'number' ? itemSchemas(subschemas, step) : memberSchemas(subschemas, step);

function isReadOnlyAt({ registry, schemas }: SchemaScope, path: Step[]): boolean {
  let subschemas = flatten(registry, schemas);
  return (
    isReadOnly(subschemas) ||
    path.some((step) => isReadOnly((subschemas = flatten(registry, schemasBelow(subschemas, step)))))
  );
}

/**
 * Whether a change lies within a single read-only value. Wider changes are allowed, and the server checks
 * them on save.
 */
function changesReadOnlyValue(
  scope: SchemaScope,
  text: string,
  from: number,
  to: number,
  inserted: string,
): boolean {
  const token = cursorAt(text, from);
  if (token.isAtKey || token.from === token.to) return false;
  // Typing a comma or a line break directly after the value does not change it.
  const isInside = from < token.to || /^[\w.]/.test(inserted);
  return to <= token.to && isInside && isReadOnlyAt(scope, token.path);
}

/** Blocks typing inside values that a field rule protects. */
export function readOnlyGuard(current: () => SchemaScope | undefined): Extension {
  return EditorState.transactionFilter.of((transaction) => {
    const scope = current();
    const isTyping = transaction.isUserEvent('input') || transaction.isUserEvent('delete');
    if (!scope?.registry.hasReadOnly || !isTyping) return transaction;
    const text = transaction.startState.field(documentText);
    const violations: boolean[] = [];
    transaction.changes.iterChanges((from, to, _start, _end, inserted) => {
      violations.push(changesReadOnlyValue(scope, text, from, to, inserted.sliceString(0, 1)));
    });
    return violations.includes(true) ? [] : transaction;
  });
}
