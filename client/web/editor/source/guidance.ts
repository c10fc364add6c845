import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  startCompletion,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { getLocation, type Segment } from 'jsonc-parser';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';
import { wordsOf } from '../form/words.ts';
import {
  asList,
  declaredKeys,
  declaredTypes,
  itemSchemas,
  listedValues,
  memberSchemas,
  requiredKeys,
} from '../schema/keywords.ts';
import type { Library } from '../schema/library.ts';
import { flatten, isReadOnly, isWritable, type Parts, possibleParts } from '../schema/parts.ts';

/** The schemas that a text is written against. */
export interface Guide {
  library: Library;
  schemas: readonly Json[];
}

const schemasBelow = (parts: Parts, step: Segment) =>
  typeof step === 'number' ? itemSchemas(parts, step) : memberSchemas(parts, step);

/** Half-typed text has no value to choose a branch by, so every branch has its say. */
const partsAt = ({ library, schemas }: Guide, path: Segment[]) =>
  path.reduce(
    (parts, step) => possibleParts(library, schemasBelow(parts, step)),
    possibleParts(library, schemas),
  );

/** The keys that the object around a position already has, apart from the one being typed. */
function keysAround(state: EditorState, position: number): string[] {
  let node = syntaxTree(state).resolveInner(position);
  while (node.name !== 'Object' && node.parent) node = node.parent;
  return node
    .getChildren('Property')
    .flatMap((property) => property.getChild('PropertyName') ?? [])
    .filter(({ from }) => from !== position)
    .map(({ from, to }) => state.sliceDoc(from, to));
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
  const { path, isAtPropertyKey, previousNode } = getLocation(state.doc.toString(), pos);
  const before = state.sliceDoc(Math.max(0, pos - 200), pos);
  const start = previousNode?.offset ?? pos;
  const isInString =
    state.sliceDoc(start, start + 1) === '"' && /^"(?:[^"\\\n]|\\.)*$/.test(state.sliceDoc(start, pos));
  const from = isInString ? start : pos - (/[\w$.-]*$/.exec(before)?.[0].length ?? 0);
  if (from === pos && !explicit) return null;

  const offers = isAtPropertyKey
    ? keyOffers(guide, partsAt(guide, path.slice(0, -1)), keysAround(state, from))
    : valueOffers(partsAt(guide, path));
  return {
    from,
    options: offers.map((offer) => ({ ...offer, apply: accept(isAtPropertyKey) })),
    validFor: /^"?[\w$.-]+$/,
  };
}

function isLocked({ library, schemas }: Guide, path: Segment[]): boolean {
  let parts = flatten(library, schemas);
  return path.some((step) => isReadOnly((parts = flatten(library, schemasBelow(parts, step)))));
}

/** Whether a change lies within one read-only value. A wider one is let through, for the server to judge. */
function touchesLocked(guide: Guide, state: EditorState, from: number, to: number): boolean {
  const text = state.doc.toString();
  const { path, isAtPropertyKey, previousNode } = getLocation(text, from);
  if (isAtPropertyKey || !previousNode || previousNode.type === 'property') return false;
  const end = previousNode.offset + previousNode.length;
  // The very end stays open, or no comma could follow the value.
  return from >= previousNode.offset && from < end && to <= end && isLocked(guide, path);
}

/** Completes keys and values from the schema, and keeps typing out of read-only values. */
export function guidance(current: () => Guide | undefined): Extension {
  const source = (context: CompletionContext) => {
    const guide = current();
    return guide ? complete(guide, context) : null;
  };
  const guard = EditorState.transactionFilter.of((transaction) => {
    const guide = current();
    if (!guide?.library.hasReadOnly || !['input', 'delete'].some((event) => transaction.isUserEvent(event)))
      return transaction;
    const changed: [number, number][] = [];
    transaction.changes.iterChangedRanges((from, to) => changed.push([from, to]));
    return changed.some(([from, to]) => touchesLocked(guide, transaction.startState, from, to))
      ? []
      : transaction;
  });
  return [autocompletion({ override: [source], icons: false }), guard];
}
