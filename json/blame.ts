import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import { equal } from './equal.ts';
import { Frontier, type Graph } from './graph.ts';
import { childOf, childPointer } from './pointer.ts';
import { isContainer, type Json } from './value.ts';

/**
 * The leaves whose author is not yet known, as a tree in the shape of the revision being examined. Each leaf
 * lists the pointers that it has in the revision being blamed, which differ if an array item has moved since.
 */
type LeafTree = string[] | Map<string, LeafTree>;

/**
 * Like `git blame`, for JSON: maps the pointer of each leaf (a scalar or an empty container) to the id of the
 * revision that last set it, in document order. A value that only moved, or that a merge took from one side,
 * keeps its author.
 */
export async function blame(
  id: string,
  load: Graph,
  contentOf: (id: string) => Promise<Json>,
  options: ArrayOptions = {},
): Promise<Map<string, string>> {
  const content = await contentOf(id);
  const leaves = leavesOf(content, '');
  const authors = new Map(pointersIn(leaves).map((pointer) => [pointer, id]));
  const pending = new Map([[id, { content, leaves }]]);
  const frontier = new Frontier();
  frontier.add(await load(id));

  for (let node; (node = frontier.takeNewest());) {
    const revision = pending.get(node.id);
    pending.delete(node.id);
    let remaining = revision?.leaves;
    for (const parent of node.parents) {
      if (!revision || !remaining) break;
      const known = pending.get(parent);
      const older = known ? known.content : await contentOf(parent);
      const { inherited, changed } = splitByParent(
        remaining,
        revision.content,
        older,
        '',
        new Aligner(options),
      );
      remaining = changed;
      if (!inherited) continue;
      pending.set(parent, { content: older, leaves: unionOf(known?.leaves, inherited) });
      if (!known) frontier.add(await load(parent));
    }
    for (const pointer of remaining ? pointersIn(remaining) : []) authors.set(pointer, node.id);
  }
  return authors;
}

function leavesOf(value: Json, pointer: string): LeafTree {
  const children = isContainer(value) ? [...value.entries()] : [];
  if (children.length === 0) return [pointer];
  return new Map(children.map(([key, child]) => [String(key), leavesOf(child, childPointer(pointer, key))]));
}

function pointersIn(leaves: LeafTree, pointers: string[] = []): string[] {
  if (Array.isArray(leaves)) pointers.push(...leaves);
  else for (const child of leaves.values()) pointersIn(child, pointers);
  return pointers;
}

/**
 * Splits a revision's leaves into those inherited from a parent, rearranged into the parent's shape, and those
 * that differ from the parent.
 */
function splitByParent(
  leaves: LeafTree,
  value: Json | undefined,
  older: Json | undefined,
  pointer: string,
  aligner: Aligner,
): { inherited?: LeafTree; changed?: LeafTree } {
  if (equal(value, older)) return { inherited: leaves };
  const origins =
    Array.isArray(value) && Array.isArray(older) && aligner.align(older, value, pointer).origins;
  if (Array.isArray(leaves) || !(origins || (value instanceof Map && older instanceof Map)))
    return { changed: leaves };
  const [inherited, changed] = [new Map<string, LeafTree>(), new Map<string, LeafTree>()];
  for (const [key, child] of leaves) {
    const olderKey = origins ? String(origins[Number(key)]) : key;
    const parts = splitByParent(
      child,
      childOf(value, key),
      childOf(older, olderKey),
      childPointer(pointer, key),
      aligner,
    );
    if (parts.inherited) inherited.set(olderKey, parts.inherited);
    if (parts.changed) changed.set(key, parts.changed);
  }
  return {
    inherited: inherited.size > 0 ? inherited : undefined,
    changed: changed.size > 0 ? changed : undefined,
  };
}

/**
 * The union of two leaf trees. Both have the shape of the same revision, so a leaf is never matched with a
 * branch.
 */
function unionOf(a: LeafTree | undefined, b: LeafTree): LeafTree {
  if (!a) return b;
  if (Array.isArray(a) || Array.isArray(b)) return [...pointersIn(a), ...pointersIn(b)];
  for (const [key, child] of b) a.set(key, unionOf(a.get(key), child));
  return a;
}
