import { binarySearch } from './binary-search.ts';

/** A revision as a node of the history graph. */
export interface GraphNode {
  id: string;
  /** The revision that was edited, followed by any that were merged in. Empty only for the first revision. */
  parents: readonly string[];
  /** A topological sort key, never less than a parent's: a generation number or a monotonic time. */
  order: number | string;
}

/**
 * Loads one node of a history by its id. Traversals go from newer to older, so a loader can prefetch older
 * nodes.
 */
export type Graph = (id: string) => Promise<GraphNode>;

/**
 * A priority queue of the revisions that a traversal has yet to visit, newest first. It holds about one revision
 * for each line, so a sorted array is fast enough.
 */
export class Frontier {
  /** Oldest first. */
  readonly nodes: GraphNode[] = [];

  has(id: string): boolean {
    return this.nodes.some((node) => node.id === id);
  }

  add(node: GraphNode): void {
    const position = binarySearch(
      this.nodes.length,
      (index) => (this.nodes[index] ?? node).order >= node.order,
    );
    this.nodes.splice(position, 0, node);
  }

  takeNewest(): GraphNode | undefined {
    return this.nodes.pop();
  }
}
