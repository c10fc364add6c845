import { Frontier, type Graph } from './graph.ts';
import { merge, type MergeBase, type MergeOptions } from './merge.ts';
import type { Json } from './value.ts';

export type { Graph, GraphNode } from './graph.ts';

/**
 * The lowest common ancestors of some revisions, newest first, like `git merge-base --all`. A revision counts as
 * its own ancestor. Criss-cross merges leave several. The history is read only as far back as needed.
 */
export async function mergeBases(ids: readonly string[], load: Graph): Promise<string[]> {
  const heads = [...new Set(ids)];
  if (heads.length <= 1) return heads;
  // Each revision gets a bit mask: one bit for each head that descends from it, and the STALE bit if a common
  // ancestor does, since it then cannot be a lowest one.
  const STALE = 1n << BigInt(heads.length);
  const ALL = STALE - 1n;
  const masks = new Map<string, bigint>();
  const maskOf = (id: string) => masks.get(id) ?? 0n;
  const frontier = new Frontier();
  const reach = async (id: string, mask: bigint) => {
    if ((maskOf(id) | mask) === maskOf(id)) return;
    masks.set(id, maskOf(id) | mask);
    if (!frontier.has(id)) frontier.add(await load(id));
  };
  for (const [index, id] of heads.entries()) await reach(id, 1n << BigInt(index));

  const common = new Set<string>();
  for (let node; (node = frontier.takeNewest());) {
    if (maskOf(node.id) === ALL) common.add(node.id);
    for (const parent of node.parents)
      await reach(parent, maskOf(node.id) | (common.has(node.id) ? STALE : 0n));
    if (frontier.nodes.at(-1)?.order === node.order) continue;

    // Stop early: if some head has no unvisited ancestor but the root, no other common ancestor can be found.
    const open = frontier.nodes.filter(({ id }) => maskOf(id) < STALE);
    const exploring = open.reduce(
      (all, { id, parents }) => (parents.length > 0 ? all | maskOf(id) : all),
      0n,
    );
    if (exploring === ALL) continue;
    const root = open.find(({ parents }) => parents.length === 0);
    if (common.size === 0 && root) return [root.id];
    break;
  }
  return [...common].filter((id) => maskOf(id) === ALL);
}

/** The merge bases of some revisions, in the form that `merge` takes. */
interface Bases {
  /** The id of the common ancestor of all the sides. */
  baseId: string;
  base: Json;
  baseBetween: (a: number, b: number) => MergeBase | undefined;
  /** Whether two sides have more in common than the first revision. */
  sharesWork: (a: number, b: number) => boolean;
}

/** Several merge bases are merged into one virtual base, as in Git's recursive strategy, to at most this depth. */
const MAX_RECURSION = 8;

const pairOf = (a: number, b: number) => [a, b].sort().join();

/**
 * Finds the merge base of each pair of sides, so that a conflict resolved in an earlier merge does not come
 * back. For that, the earlier merge or a descendant of it must be among the sides. For unsaved content, pass its
 * parent's id.
 *
 * @example
 * const bases = await findBases(ids, load, contentOf);
 * merge(bases.base, contents, bases);
 */
export async function findBases(
  ids: readonly string[],
  load: Graph,
  contentOf: (id: string) => Promise<Json>,
  { arrayKeys, schema }: Pick<MergeOptions, 'arrayKeys' | 'schema'> = {},
): Promise<Bases> {
  const contents = new Map<string, Json>();

  async function combine(ancestors: string[], depth: number): Promise<MergeBase> {
    const key = ancestors.toSorted().join();
    let content = contents.get(key);
    if (content !== undefined) return { key, content };
    if (ancestors.length === 1 || depth >= MAX_RECURSION) {
      content = await contentOf(ancestors[0] ?? '');
    } else {
      const { base, baseBetween } = await basesOf(ancestors, depth + 1);
      const sides = await Promise.all(ancestors.map(contentOf));
      content = merge(base, sides, { arrayKeys, schema, baseBetween }).value;
    }
    contents.set(key, content);
    return { key, content };
  }

  async function basesOf(sides: readonly string[], depth: number): Promise<Bases> {
    const between = new Map<string, MergeBase>();
    const related = new Set<string>();
    let nearest: string[] = [];
    for (const [a, first] of sides.entries()) {
      for (const [b, second] of sides.slice(0, a).entries()) {
        const ancestors = await mergeBases([first, second], load);
        nearest.push(...ancestors);
        const [newest] = ancestors;
        if (newest !== undefined && (await load(newest)).parents.length > 0) related.add(pairOf(a, b));
        between.set(pairOf(a, b), await combine(ancestors, depth));
      }
    }
    if (sides.length !== 2) nearest = await mergeBases(sides.length === 1 ? sides : nearest, load);
    const [baseId] = nearest;
    if (baseId === undefined) throw new Error('The revisions have no common ancestor.');
    const common = await combine(nearest, depth);
    for (const [pair, { key }] of between) if (key === common.key) between.delete(pair);
    return {
      baseId,
      base: common.content,
      baseBetween: (a, b) => between.get(pairOf(a, b)),
      sharesWork: (a, b) => related.has(pairOf(a, b)),
    };
  }

  return basesOf(ids, 0);
}
