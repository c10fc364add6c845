// A source as plain data, so that one thread can read a large text and another can use the result.
import type { Phrase } from '../language/phrase.ts';
import { parse } from './parse.ts';
import type { OffsetTree, Position } from './position.ts';
import { locator, type Source } from './source.ts';

export interface PackedSource {
  /** The value as compact JSON. */
  text: string;
  droppedComments: boolean;
  notes: readonly Phrase[];
}

/** Finds the positions of several pointers at once, which another thread can do. */
type BulkLocator = (pointers: readonly string[]) => Promise<(Position | undefined)[]>;

interface UnpackedSource extends Source {
  readonly locateAll?: BulkLocator;
}

/** The text was read under its own limit of depth before it was packed. */
const anyDepth = { maxDepth: Infinity };

/** The value is parsed only if it is asked for. A save needs no more than the text. */
export function unpackSource(
  { text, droppedComments, notes }: PackedSource,
  locate: Source['locate'],
  locateAll?: BulkLocator,
): UnpackedSource {
  let parsed: { value: Source['value'] } | undefined;
  return {
    text,
    droppedComments,
    notes,
    locate,
    locateAll,
    get value() {
      return (parsed ??= { value: parse(text, anyDepth) }).value;
    },
  };
}

/** Compact JSON that no person wrote, in which a position would mislead. */
export const generatedSource = (text: string): Source =>
  unpackSource({ text, droppedComments: false, notes: [] }, () => undefined);

/** Adds to each error the position of its pointer in the source. */
export async function withPositions<Entry extends { pointer: string }>(
  errors: readonly Entry[],
  source: UnpackedSource,
): Promise<(Entry & Partial<Position>)[]> {
  if (errors.length === 0) return [];
  const pointers = errors.map(({ pointer }) => pointer);
  const positions = (await source.locateAll?.(pointers)) ?? pointers.map(source.locate);
  return errors.map((error, at) => ({ ...error, ...positions[at] }));
}

type PackedOffsets = [offset: number, ...children: [key: string, offsets: PackedOffsets][]];

const toArrays = ({ offset, children = new Map() }: OffsetTree): PackedOffsets => [
  offset,
  ...Array.from(children, ([key, child]): [string, PackedOffsets] => [key, toArrays(child)]),
];

const toTree = ([offset, ...children]: PackedOffsets): OffsetTree => ({
  offset,
  children: children.length === 0 ? undefined : new Map(children.map(([key, child]) => [key, toTree(child)])),
});

/** Offsets as one text, which crosses threads far faster than a tree does. */
export const packOffsets = (offsets: OffsetTree): string => JSON.stringify(toArrays(offsets));

/** Finds positions in `text` by the offsets that `packOffsets` wrote. */
export const packedLocator = (text: string, offsets: string): Source['locate'] =>
  locator(text, (root) => Object.assign(root, toTree(JSON.parse(offsets) as PackedOffsets)));
