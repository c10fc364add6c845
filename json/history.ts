import type { ArrayOptions } from './arrays/aligner.ts';
import { Frontier, type Graph } from './graph.ts';
import { merge } from './merge.ts';
import type { Json } from './value.ts';

export type { Graph, GraphNode } from './graph.ts';

/**
 * The nearest common ancestors of some revisions, newest first. A revision counts as its own ancestor.
 * There are several after criss-cross merges. The walk goes back only as far as it must.
 */
export async function mergeBases(ids: readonly string[], load: Graph): Promise<string[]> {
  const heads = [...new Set(ids)];
  if (heads.length <= 1) return heads;
  // Each revision is marked with a bit for each head that reaches it, and one more if a common ancestor does.
  const BEYOND = 1n << BigInt(heads.length);
  const ALL = BEYOND - 1n;
  const marks = new Map<string, bigint>();
  const markOf = (id: string) => marks.get(id) ?? 0n;
  const frontier = new Frontier();
  const reach = async (id: string, mark: bigint) => {
    if ((markOf(id) | mark) === markOf(id)) return;
    marks.set(id, markOf(id) | mark);
    if (!frontier.has(id)) frontier.add(await load(id));
  };
  for (const [index, id] of heads.entries()) await reach(id, 1n << BigInt(index));

  const common = new Set<string>();
  for (let node; (node = frontier.takeNewest());) {
    if (markOf(node.id) === ALL) common.add(node.id);
    for (const parent of node.parents)
      await reach(parent, markOf(node.id) | (common.has(node.id) ? BEYOND : 0n));
    if (frontier.nodes.at(-1)?.order === node.order) continue;

    // Once some head has nothing left to explore but the root, only the root can still be common.
    const open = frontier.nodes.filter(({ id }) => markOf(id) < BEYOND);
    const exploring = open.reduce(
      (all, { id, parents }) => (parents.length > 0 ? all | markOf(id) : all),
      0n,
    );
    if (exploring === ALL) continue;
    const root = open.find(({ parents }) => parents.length === 0);
    if (common.size === 0 && root) return [root.id];
    break;
  }
  return [...common].filter((id) => markOf(id) === ALL);
}

/** What `merge` needs to know of the history. */
interface Bases {
  /** The revision that all the sides come from. */
  baseId: string;
  base: Json;
  baseBetween: (a: number, b: number) => Json;
}

/** Criss-cross ancestors are merged into one base, and theirs likewise, this many times over at most. */
const MAX_CROSSINGS = 8;

/**
 * Finds the base of each pair of sides, so that what an earlier merge settled stays settled.
 * That merge, or a descendant of it, must be among the sides. For unsaved content, give its parent's id.
 * @example
 * const { base, baseBetween } = await findBases(ids, load, contentOf);
 * merge(base, contents, { baseBetween });
 */
export async function findBases(
  ids: readonly string[],
  load: Graph,
  contentOf: (id: string) => Promise<Json>,
  options: ArrayOptions = {},
): Promise<Bases> {
  const contents = new Map<string, Json>();

  async function combine(ancestors: string[], crossings: number): Promise<Json> {
    const key = ancestors.toSorted().join();
    let content = contents.get(key);
    if (content !== undefined) return content;
    if (ancestors.length === 1 || crossings >= MAX_CROSSINGS) {
      content = await contentOf(ancestors[0] ?? '');
    } else {
      const { base, baseBetween } = await basesOf(ancestors, crossings + 1);
      const sides = await Promise.all(ancestors.map(contentOf));
      content = merge(base, sides, { arrayKeys: options.arrayKeys, baseBetween }).value;
    }
    contents.set(key, content);
    return content;
  }

  async function basesOf(sides: readonly string[], crossings: number): Promise<Bases> {
    const between = new Map<string, Json>();
    let nearest: string[] = [];
    for (const [a, first] of sides.entries()) {
      for (const [b, second] of sides.slice(0, a).entries()) {
        const ancestors = await mergeBases([first, second], load);
        nearest.push(...ancestors);
        between.set([a, b].sort().join(), await combine(ancestors, crossings));
      }
    }
    if (sides.length !== 2) nearest = await mergeBases(sides.length === 1 ? sides : nearest, load);
    const [baseId] = nearest;
    if (baseId === undefined) throw new Error('The revisions have no common ancestor.');
    const base = await combine(nearest, crossings);
    const baseBetween = (a: number, b: number) => between.get([a, b].sort().join()) ?? null;
    return { baseId, base, baseBetween };
  }

  return basesOf(ids, 0);
}
