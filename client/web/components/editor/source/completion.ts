import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  startCompletion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { stringify } from '../../../../../json/stringify.ts';
import { t, tr } from '../../../language.ts';
import { annotationsOf } from '../form/labels.ts';
import {
  asList,
  declaredKeys,
  declaredTypes,
  listedValues,
  memberSchemas,
  requiredKeys,
} from '../schema/keywords.ts';
import { flatten, isWritable, possibleSubschemas, type Subschemas } from '../schema/subschemas.ts';
import { cursorAt, documentText, siblingKeys, type Step } from './cursor.ts';
import { schemasBelow, type SchemaScope } from './schema-scope.ts';

/** The subschemas at a path, from every branch, since half-typed text has no value to choose a branch by. */
const subschemasAt = ({ registry, schemas }: SchemaScope, path: Step[]) =>
  path.reduce(
    (subschemas, step) => possibleSubschemas(registry, schemasBelow(subschemas, step)),
    possibleSubschemas(registry, schemas),
  );

function keyCompletions({ registry }: SchemaScope, subschemas: Subschemas, taken: Set<string>): Completion[] {
  const required = requiredKeys(subschemas);
  return [...declaredKeys(subschemas)]
    .filter((key) => !taken.has(key))
    .filter((key) =>
      isWritable(
        registry,
        memberSchemas(
          subschemas.filter((subschema) => declaredKeys([subschema]).has(key)),
          key,
        ),
      ),
    )
    .map((key) => {
      const { title, description } = annotationsOf(flatten(registry, memberSchemas(subschemas, key)));
      const isRequired = required.has(key);
      return {
        label: stringify(key),
        detail: isRequired ? tr(t`Required`) : title,
        info: description,
        boost: isRequired ? 1 : 0,
      };
    });
}

function valueCompletions(subschemas: Subschemas): Completion[] {
  const byType = {
    boolean: ['true', 'false'],
    null: ['null'],
    object: ['{}'],
    array: ['[]'],
    string: [],
    number: [],
  };
  const labels = subschemas.flatMap((subschema) => {
    const defaultValue = subschema.get('default');
    const values = listedValues(subschema) ?? [
      ...(defaultValue === undefined ? [] : [defaultValue]),
      ...asList(subschema.get('examples')),
    ];
    return [
      ...values.map((value) => stringify(value)),
      ...(declaredTypes(subschema) ?? []).flatMap((type) => byType[type]),
    ];
  });
  return [...new Set(labels)].map((label) => ({ label }));
}

/**
 * Applies a completion, replacing the whole token and its closing quote. After a new key it adds the colon
 * and suggests values.
 */
function accept(view: EditorView, { label }: Completion, from: number, position: number) {
  const text = view.state.field(documentText);
  const cursor = cursorAt(text, position);
  // If nothing was typed, only insert: the token after the cursor belongs to another value.
  const to = from === position ? position : cursor.to;
  const needsColon = cursor.isAtKey && !/^\s*:/.test(text.slice(to, to + 80));
  const insert = needsColon ? `${label}: ` : label;
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + insert.length },
    userEvent: 'input.complete',
  });
  if (needsColon) startCompletion(view);
}

function complete(scope: SchemaScope, { state, pos, explicit }: CompletionContext): CompletionResult | null {
  const text = state.field(documentText);
  const cursor = cursorAt(text, pos);
  if (cursor.from === pos && !explicit) return null;

  const subschemas = subschemasAt(scope, cursor.path);
  const suggestions = cursor.isAtKey
    ? keyCompletions(scope, subschemas, siblingKeys(text, cursor))
    : valueCompletions(subschemas);
  const options = suggestions.map((suggestion) => ({ ...suggestion, apply: accept }));
  return { from: cursor.from, options, validFor: /^"?[\w$.-]+$/ };
}

/** Completes keys and values from the schema. */
export function completion(current: () => SchemaScope | undefined): Extension {
  const source = (context: CompletionContext) => {
    const scope = current();
    return scope ? complete(scope, context) : null;
  };
  return autocompletion({ override: [source], icons: false });
}
