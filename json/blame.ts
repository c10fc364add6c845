import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import { equal } from './equal.ts';
import { Frontier, type Graph } from './graph.ts';
import { childOf, childPointer } from './pointer.ts';
import { shareParts } from './share.ts';
import { type Container, isContainer, type Json } from './value.ts';

/**
 * The parts whose author is not yet known, as a tree in the shape of the revision being examined. Each part lists
 * the pointers that it has in the revision being blamed, which differ if an array item has moved since. A part is
 * split into its children only when a revision differs inside it, so a large value with few edits needs few parts.
 */
type Parts = Whole | Map<Key, Parts>;

/** A part that is not split. It has one pointer, unless a merge took the same value twice. */
type Whole = string | string[];

type Key = string | number;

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
  const pending = new Map<string, { content: Json; parts: Parts }>([[id, { content, parts: '' }]]);
  const frontier = new Frontier();
  frontier.add(await load(id));

  for (let node; (node = frontier.takeNewest());) {
    const revision = pending.get(node.id);
    pending.delete(node.id);
    let remaining = revision?.parts;
    for (const parent of node.parents) {
      if (!revision || remaining === undefined) break;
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
      if (inherited === undefined) continue;
      pending.set(parent, { content: older, parts: unionOf(known?.parts, inherited, older) });
      if (!known) frontier.add(await load(parent));
    }
    if (remaining !== undefined) credit(remaining, node.id, authors);
  }
  return authorsOfLeaves(content, '', id, authors);
}

function credit(parts: Parts, author: string, authors: Map<string, string>): void {
  if (typeof parts === 'string') authors.set(parts, author);
  else for (const child of parts.values()) credit(child, author, authors);
}

/** Gives each leaf the author of the part that it lies in. */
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

const childAt = (value: Json | undefined, key: Key) =>
  typeof key === 'number' && Array.isArray(value) ? value[key] : childOf(value, String(key));

/** The parts of a container, by its keys or indexes. */
function* childrenOf(parts: Parts, value: Container): Iterable<[Key, Parts]> {
  if (parts instanceof Map) return yield* parts;
  for (const key of value.keys()) {
    const under = (pointer: string) => childPointer(pointer, key);
    yield [key, typeof parts === 'string' ? under(parts) : parts.map(under)];
  }
}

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
  const [inherited, changed] = [new Map<Key, Parts>(), new Map<Key, Parts>()];
  for (const [key, child] of childrenOf(parts, value)) {
    const olderKey = origins ? (origins[Number(key)] ?? -1) : key;
    const split = splitByParent(
      child,
      childAt(value, key),
      childAt(older, olderKey),
      childPointer(pointer, key),
      aligner,
    );
    if (split.inherited !== undefined) inherited.set(olderKey, split.inherited);
    if (split.changed !== undefined) changed.set(key, split.changed);
  }
  return {
    inherited: inherited.size > 0 ? inherited : undefined,
    changed: changed.size > 0 ? changed : undefined,
  };
}

/** The union of two trees of parts, which both have the shape of `value`. */
function unionOf(a: Parts | undefined, b: Parts, value: Json | undefined): Parts {
  if (a === undefined) return b;
  if (!(a instanceof Map || b instanceof Map)) return [a, b].flat();
  const container = isContainer(value) ? value : [];
  const union = new Map(childrenOf(a, container));
  for (const [key, child] of childrenOf(b, container))
    union.set(key, unionOf(union.get(key), child, childAt(value, key)));
  return union;
}
