// A source as plain data, so that one thread can read a large text and another can use the result.
import type { Phrase } from '../language/phrase.ts';
import { parse } from './parse.ts';
import type { OffsetTree } from './position.ts';
import { locator, type Source } from './source.ts';

export interface PackedSource {
  /** The value as compact JSON. */
  text: string;
  droppedComments: boolean;
  notes: readonly Phrase[];
}

/** The text was read under its own limit of depth before it was packed. */
const anyDepth = { maxDepth: Infinity };

/** The value is parsed only if it is asked for. A save needs no more than the text. */
export function unpackSource(
  { text, droppedComments, notes }: PackedSource,
  locate: Source['locate'],
): Source {
  let parsed: { value: Source['value'] } | undefined;
  return {
    text,
    droppedComments,
    notes,
    locate,
    get value() {
      return (parsed ??= { value: parse(text, anyDepth) }).value;
    },
  };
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
