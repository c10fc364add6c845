import type { Revision } from '../../../../resources.ts';

/** The height of a row in history.css. */
const rowHeight = 56;
const laneWidth = 18;
const colours = 5;

export const graphWidth = (roles: readonly string[]): number => (roles.length + 1) * laneWidth;

interface Point {
  x: number;
  y: number;
}

/**
 * The SVG path of an edge. An edge to a parent runs down the child's lane and bends at the end. An edge to a
 * merged revision bends at once.
 */
function pathBetween(child: Point, parent: Point, isMerged: boolean): string {
  if (child.x === parent.x) {
    return `M${child.x} ${child.y}V${parent.y}`;
  }
  const top = isMerged ? child.y : parent.y - rowHeight;
  const middle = top + rowHeight / 2;
  return `M${child.x} ${child.y}V${top}C${child.x} ${middle} ${parent.x} ${middle} ${parent.x} ${top + rowHeight}V${parent.y}`;
}

/**
 * The revision graph, with a lane for each role and a dot for each revision. It is decorative: the list
 * beside it has the same information.
 */
export function Graph({ revisions, roles }: { revisions: readonly Revision[]; roles: readonly string[] }) {
  const laneOf = ({ role = '' }: Revision) => Math.max(0, roles.indexOf(role));
  const colourOf = (revision: Revision) =>
    revision.number ? `lane-${laneOf(revision) % colours}` : undefined;
  const nodes = revisions.map((revision, row) => ({
    revision,
    x: (laneOf(revision) + 1) * laneWidth,
    y: (row + 0.5) * rowHeight,
  }));
  const byId = new Map(nodes.map((node) => [node.revision.id, node]));
  const height = revisions.length * rowHeight;

  const edges = nodes.flatMap((node) => {
    const { parent, merged } = node.revision;
    // If the parent is on a later page, run the edge to the bottom of the graph.
    const first = parent && (byId.get(parent) ?? { x: node.x, y: height });
    return [
      ...merged.flatMap((id) => {
        const side = byId.get(id);
        return side ? <path class={colourOf(side.revision)} d={pathBetween(node, side, true)} /> : [];
      }),
      first && <path class={colourOf(node.revision)} d={pathBetween(node, first, false)} />,
    ];
  });

  return (
    <svg class="graph" width={graphWidth(roles)} height={height} aria-hidden="true">
      {edges}
      {nodes.map(({ revision, x, y }) => (
        <circle class={colourOf(revision)} data-final={revision.final || undefined} cx={x} cy={y} r={4.5} />
      ))}
    </svg>
  );
}
