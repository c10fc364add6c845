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
import { wordsOf } from '../form/labels.ts';
import {
  asList,
  declaredKeys,
  declaredTypes,
  listedValues,
  memberSchemas,
  requiredKeys,
} from '../schema/keywords.ts';
import { flatten, isWritable, type Parts, possibleParts } from '../schema/subschemas.ts';
import { cursorAt, keysBeside, type Step, wholeText } from './cursor.ts';
import { type Guide, schemasBelow } from './schema-scope.ts';

/** Half-typed text has no value to choose a branch by, so every branch has its say. */
const partsAt = ({ library, schemas }: Guide, path: Step[]) =>
  path.reduce(
    (parts, step) => possibleParts(library, schemasBelow(parts, step)),
    possibleParts(library, schemas),
  );

function keyOffers({ library }: Guide, parts: Parts, taken: Set<string>): Completion[] {
  const required = requiredKeys(parts);
  return [...declaredKeys(parts)]
    .filter((key) => !taken.has(key))
    .filter((key) =>
      isWritable(
        library,
        memberSchemas(
          parts.filter((part) => declaredKeys([part]).has(key)),
          key,
        ),
      ),
    )
    .map((key) => {
      const { title, description } = wordsOf(flatten(library, memberSchemas(parts, key)));
      const isRequired = required.has(key);
      return {
        label: stringify(key),
        detail: isRequired ? tr(t`Required`) : title,
        info: description,
        boost: isRequired ? 1 : 0,
      };
    });
}

function valueOffers(parts: Parts): Completion[] {
  const byType = {
    boolean: ['true', 'false'],
    null: ['null'],
    object: ['{}'],
    array: ['[]'],
    string: [],
    number: [],
  };
  const labels = parts.flatMap((part) => {
    const preset = part.get('default');
    const values = listedValues(part) ?? [
      ...(preset === undefined ? [] : [preset]),
      ...asList(part.get('examples')),
    ];
    return [
      ...values.map((value) => stringify(value)),
      ...(declaredTypes(part) ?? []).flatMap((type) => byType[type]),
    ];
  });
  return [...new Set(labels)].map((label) => ({ label }));
}

/** Replaces the whole token, its closing quote included. A new key gets its colon, and its value is offered next. */
function accept(view: EditorView, { label }: Completion, from: number, position: number) {
  const text = view.state.field(wholeText);
  const cursor = cursorAt(text, position);
  // With nothing typed yet, the token ahead belongs to something else.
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

function complete(guide: Guide, { state, pos, explicit }: CompletionContext): CompletionResult | null {
  const text = state.field(wholeText);
  const cursor = cursorAt(text, pos);
  if (cursor.from === pos && !explicit) return null;

  const parts = partsAt(guide, cursor.path);
  const offers = cursor.isAtKey ? keyOffers(guide, parts, keysBeside(text, cursor)) : valueOffers(parts);
  const options = offers.map((offer) => ({ ...offer, apply: accept }));
  return { from: cursor.from, options, validFor: /^"?[\w$.-]+$/ };
}

/** Completes keys and values from the schema. */
export function completion(current: () => Guide | undefined): Extension {
  const source = (context: CompletionContext) => {
    const guide = current();
    return guide ? complete(guide, context) : null;
  };
  return autocompletion({ override: [source], icons: false });
}
