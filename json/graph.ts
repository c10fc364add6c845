import { firstWhere } from './position.ts';

/** A revision, as far as its history goes. */
export interface GraphNode {
  id: string;
  /** The revision that was opened, then any that were merged. Only the first revision has none. */
  parents: readonly string[];
  /** Never less than a parent's: a generation number, or a time that never runs backwards. */
  order: number | string;
}

/** A history, loaded one revision at a time. Walks go from newer to older, so a loader does well to read ahead. */
export type Graph = (id: string) => Promise<GraphNode>;

/** The revisions that a walk has yet to visit: about one a line, however long the lines are. */
export class Frontier {
  /** Oldest first. */
  readonly nodes: GraphNode[] = [];

  has(id: string): boolean {
    return this.nodes.some((node) => node.id === id);
  }

  add(node: GraphNode): void {
    const place = firstWhere(this.nodes.length, (index) => (this.nodes[index] ?? node).order >= node.order);
    this.nodes.splice(place, 0, node);
  }

  takeNewest(): GraphNode | undefined {
    return this.nodes.pop();
  }
}
