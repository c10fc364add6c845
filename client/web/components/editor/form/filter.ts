import { diff } from '../../../../../json/diff.ts';
import { parsePointer, valueAt } from '../../../../../json/pointer.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { isContainer, type Json } from '../../../../../json/value.ts';
import { parentOf } from '../text/edits.ts';
import type { ValidationError } from '../validation-errors.ts';

export interface Filter {
  /** Text to find in a key or a value, in any case. */
  query: string;
  onlyChanged: boolean;
  onlyErrors: boolean;
}

export const noFilter: Filter = { query: '', onlyChanged: false, onlyErrors: false };

/** The rows that a filter leaves, as a tree of tokens. */
export interface Matches {
  /**
   * How a value matches: with all that is in it, with its own row only, or as a member that was removed. Absent if
   * the value only leads to matches.
   */
  kind?: 'whole' | 'row' | 'removed';
  children: Map<string, Matches>;
}

const emptyTree = (): Matches => ({ children: new Map() });

/** Adds the way to a pointer to a tree. */
export function include(tree: Matches, pointer: string, kind?: Matches['kind']): void {
  let node = tree;
  for (const token of parsePointer(pointer)) {
    const child = node.children.get(token) ?? emptyTree();
    node.children.set(token, child);
    node = child;
  }
  node.kind ??= kind;
}

function textMatches(value: Json, query: string): Matches | undefined {
  const has = (text: string) => text.toLowerCase().includes(query);
  const whole = (): Matches => ({ kind: 'whole', children: new Map() });
  if (!isContainer(value))
    return has(typeof value === 'string' ? value : stringify(value)) ? whole() : undefined;
  const tree = emptyTree();
  for (const [token, entry] of value.entries()) {
    const child = typeof token === 'string' && has(token) ? whole() : textMatches(entry, query);
    if (child) tree.children.set(String(token), child);
  }
  return tree.children.size > 0 ? tree : undefined;
}

function changeMatches(original: Json, value: Json): Matches {
  const tree = emptyTree();
  for (const { op, pointer } of diff(original, value)) {
    if (op === 'add' || op === 'replace') include(tree, pointer, 'whole');
    else if (valueAt(value, parentOf(pointer)) instanceof Map) include(tree, pointer, 'removed');
    // The index of a removed or moved item may be another's by now, so its list stands for it.
    else include(tree, parentOf(pointer), 'row');
  }
  return tree;
}

function errorMatches(errors: readonly ValidationError[]): Matches {
  const tree = emptyTree();
  for (const { pointer } of errors) include(tree, pointer, 'row');
  return tree;
}

function intersection(one: Matches, other: Matches): Matches {
  if (one.kind === 'whole') return other;
  if (other.kind === 'whole') return one;
  const both: Matches = { kind: other.kind && one.kind, children: new Map() };
  for (const [token, child] of one.children) {
    const otherChild = other.children.get(token);
    const common = otherChild && intersection(child, otherChild);
    if (common && (common.kind ?? common.children.size > 0)) both.children.set(token, common);
  }
  return both;
}

interface Filtered {
  value: Json;
  /** Absent if there was no content, so that everything counts as changed. */
  original: Json | undefined;
  errors: readonly ValidationError[];
}

/** What meets every condition of a filter. Undefined if it has none. */
export function matchesOf(filter: Filter, { value, original, errors }: Filtered): Matches | undefined {
  const query = filter.query.trim().toLowerCase();
  const trees = [
    query !== '' && (textMatches(value, query) ?? emptyTree()),
    filter.onlyChanged && original !== undefined && changeMatches(original, value),
    filter.onlyErrors && errorMatches(errors),
  ].filter((tree) => tree !== false);
  return trees.length > 0 ? trees.reduce(intersection) : undefined;
}

/** What is left to filter below a value: nothing, if it matches whole. */
export const within = (matches: Matches | undefined) => (matches?.kind === 'whole' ? undefined : matches);

export function countOf({ kind, children }: Matches): number {
  return [...children.values()].reduce((count, child) => count + countOf(child), kind ? 1 : 0);
}
