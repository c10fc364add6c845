import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  startCompletion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { createScanner, getLocation, type Segment } from 'jsonc-parser';
import { stringify } from '../../../../json/stringify.ts';
import { t, tr } from '../../language.ts';
import { wordsOf } from '../form/words.ts';
import {
  asList,
  declaredKeys,
  declaredTypes,
  listedValues,
  memberSchemas,
  requiredKeys,
} from '../schema/keywords.ts';
import { flatten, isWritable, type Parts, possibleParts } from '../schema/parts.ts';
import { type Guide, schemasBelow } from './guide.ts';

/** Half-typed text has no value to choose a branch by, so every branch has its say. */
const partsAt = ({ library, schemas }: Guide, path: Segment[]) =>
  path.reduce(
    (parts, step) => possibleParts(library, schemasBelow(parts, step)),
    possibleParts(library, schemas),
  );

/** The keys that the object around a position already has, apart from the one being typed. */
function keysAround(text: string, position: number): string[] {
  const scanner = createScanner(text, true);
  const open: string[][] = [];
  let around: string[] | undefined;
  let previous = { from: 0, to: 0 };
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const from = scanner.getTokenOffset();
    if (from >= position) around ??= open.at(-1);
    if (text[from] === '{') open.push([]);
    else if (text[from] === '}' && open.pop() === around) break;
    else if (text[from] === ':' && previous.from !== position)
      open.at(-1)?.push(text.slice(previous.from, previous.to));
    previous = { from, to: scanner.getPosition() };
  }
  return around ?? open.at(-1) ?? [];
}

function keyOffers({ library }: Guide, parts: Parts, taken: string[]): Completion[] {
  const required = requiredKeys(parts);
  return [...declaredKeys(parts)]
    .filter((key) => !taken.includes(stringify(key)))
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
function accept(isKey: boolean) {
  return (view: EditorView, { label }: Completion, from: number, cursor: number) => {
    const rest = view.state.sliceDoc(from, Math.min(cursor + 200, view.state.doc.lineAt(cursor).to));
    const token = /^"(?:[^"\\]|\\.)*"|^[\w$.-]*/.exec(rest)?.[0] ?? '';
    const to = Math.max(cursor, from + token.length);
    const needsColon = isKey && !/^\s*:/.test(rest.slice(to - from));
    view.dispatch(insertCompletionText(view.state, needsColon ? `${label}: ` : label, from, cursor), {
      changes: { from: cursor, to },
    });
    if (needsColon) startCompletion(view);
  };
}

function complete(guide: Guide, { state, pos, explicit }: CompletionContext): CompletionResult | null {
  const text = state.doc.toString();
  const { path, isAtPropertyKey, previousNode } = getLocation(text, pos);
  const before = state.sliceDoc(Math.max(0, pos - 200), pos);
  const start = previousNode?.offset ?? pos;
  const isInString =
    state.sliceDoc(start, start + 1) === '"' && /^"(?:[^"\\\n]|\\.)*$/.test(state.sliceDoc(start, pos));
  const from = isInString ? start : pos - (/[\w$.-]*$/.exec(before)?.[0].length ?? 0);
  if (from === pos && !explicit) return null;

  const offers = isAtPropertyKey
    ? keyOffers(guide, partsAt(guide, path.slice(0, -1)), keysAround(text, from))
    : valueOffers(partsAt(guide, path));
  return {
    from,
    options: offers.map((offer) => ({ ...offer, apply: accept(isAtPropertyKey) })),
    validFor: /^"?[\w$.-]+$/,
  };
}

/** Completes keys and values from the schema. */
export function completion(current: () => Guide | undefined): Extension {
  const source = (context: CompletionContext) => {
    const guide = current();
    return guide ? complete(guide, context) : null;
  };
  return autocompletion({ override: [source], icons: false });
}
