import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import {
  addChild,
  childAt,
  type Key,
  type Parts,
  partUnder,
  type Split,
  splitOf,
  unionOf,
} from './blame/parts.ts';
import { equal } from './equal.ts';
import { Frontier, type Graph } from './graph.ts';
import { childPointer } from './pointer.ts';
import { shareParts } from './share.ts';
import type { Container, Json } from './value.ts';

/**
 * Like `git blame`, for JSON: gives the pointer of each leaf (a scalar or an empty container) with the id of the
 * revision that last set it, in document order. A value that only moved, or that a merge took from one side,
 * keeps its author. The pairs are made as they are read, since there may be millions.
 */
export async function blame(
  id: string,
  load: Graph,
  contentOf: (id: string) => Promise<Json>,
  options: ArrayOptions = {},
): Promise<Iterable<[pointer: string, author: string]>> {
  const content = await contentOf(id);
  const authors = new Map<string, string>();
  const pending = new Map<string, { content: Json; parts: Parts }>([[id, { content, parts: [''] }]]);
  const frontier = new Frontier();
  frontier.add(await load(id));

  for (let node; (node = frontier.takeNewest());) {
    const revision = pending.get(node.id);
    pending.delete(node.id);
    let remaining = revision?.parts;
    for (const parent of node.parents) {
      if (!revision || !remaining) break;
      const known = pending.get(parent);
      const older = known ? known.content : shareParts(await contentOf(parent), revision.content);
      const { inherited, changed } = splitByParent(
        remaining,
        revision.content,
        older,
        '',
        new Aligner(options),
      );
      remaining = changed;
      if (!inherited) continue;
      pending.set(parent, { content: older, parts: unionOf(known?.parts, inherited, older) });
      if (!known) frontier.add(await load(parent));
    }
    if (remaining) credit(remaining, node.id, authors);
  }
  return authorsOfLeaves(content, '', id, authors);
}

/**
 * Records the author of some parts, by their pointers. An array's unsplit items are recorded under the array's own
 * pointer. Its other items do not get that author, since `authorsOfLeaves` prefers their longer pointers.
 */
function credit(parts: Parts, author: string, authors: Map<string, string>): void {
  for (const pointer of Array.isArray(parts) ? parts : (parts.items?.array ?? []))
    authors.set(pointer, author);
  if (!Array.isArray(parts)) for (const child of parts.children.values()) credit(child, author, authors);
}

/** Gives each leaf the author of the innermost part that it lies in. */
function* authorsOfLeaves(
  value: Json,
  pointer: string,
  outerAuthor: string,
  authors: Map<string, string>,
): Iterable<[string, string]> {
  const author = authors.get(pointer) ?? outerAuthor;
  if (!hasChildren(value)) yield [pointer, author];
  else
    for (const [key, child] of value.entries())
      yield* authorsOfLeaves(child, childPointer(pointer, key), author, authors);
}

const hasChildren = (value: Json | undefined): value is Container =>
  value instanceof Map ? value.size > 0 : Array.isArray(value) && value.length > 0;

const unlessEmpty = (split: Split) => (split.children.size > 0 || split.items ? split : undefined);

/**
 * Splits a revision's parts into those inherited from a parent, rearranged into the parent's shape, and those
 * that differ from the parent.
 */
function splitByParent(
  parts: Parts,
  value: Json | undefined,
  older: Json | undefined,
  pointer: string,
  aligner: Aligner,
): { inherited?: Parts; changed?: Parts } {
  if (equal(value, older)) return { inherited: parts };
  const origins =
    Array.isArray(value) && Array.isArray(older) && aligner.align(older, value, pointer).origins;
  if (!hasChildren(value) || !(origins || (value instanceof Map && older instanceof Map)))
    return { changed: parts };

  const [inherited, changed]: [Split, Split] = [{ children: new Map() }, { children: new Map() }];
  const splitChild = (key: Key, child: Parts) => {
    const olderKey = origins ? (origins[Number(key)] ?? -1) : key;
    const [now, before] = [childAt(value, key), childAt(older, olderKey)];
    const split = splitByParent(child, now, before, childPointer(pointer, key), aligner);
    if (split.inherited) addChild(inherited, olderKey, split.inherited, older);
    if (split.changed) addChild(changed, key, split.changed, value);
  };
  const { children, items } = splitOf(parts, value);
  for (const [key, child] of children) splitChild(key, child);
  if (items && origins && Array.isArray(older)) {
    const indexes = new Int32Array(older.length).fill(-1);
    items.indexes.forEach((index, at) => {
      const origin = origins[at] ?? -1;
      if (index < 0) return;
      if (equal(childAt(value, at), older[origin])) indexes[origin] = index;
      else splitChild(at, partUnder(items.array, index));
    });
    if (indexes.some((index) => index >= 0)) inherited.items = { array: items.array, indexes };
  }
  return { inherited: unlessEmpty(inherited), changed: unlessEmpty(changed) };
}
