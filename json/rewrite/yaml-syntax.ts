import { type CST, isAlias, isMap, isScalar, isSeq, parseDocument, type ParsedNode, type Scalar } from 'yaml';
import type { Span } from './brackets.ts';
import { endOfLine, startOfLine } from './lines.ts';

/** A YAML node with its span, which leaves out its anchor and tag. A block collection ends with its last line. */
export interface YamlNode extends Span {
  kind: 'scalar' | 'alias' | 'mapping' | 'sequence';
  isFlow: boolean;
  anchor?: string;
  hasTag: boolean;
  /** The anchor that an alias names. */
  target?: string;
  scalar?: Scalar;
  entries: YamlEntry[];
}

/** A member or an item. In a block collection it ends with its last line, and so includes a comment there. */
export interface YamlEntry extends Span {
  key?: YamlNode;
  /** The offset after the colon or the dash. Absent in a flow sequence, and for a key that has no colon. */
  afterIndicator?: number;
  node?: YamlNode;
}

const isSignificant = ({ type }: CST.SourceToken) => !['space', 'newline', 'comment', 'comma'].includes(type);
const endOf = ({ offset, source }: CST.SourceToken) => offset + source.length;

export const columnAt = (text: string, offset: number): number => offset - startOfLine(text, offset);

/** The end of a block scalar's last line. Blank lines after it belong to it only if its header has a `+`. */
function endOfBlockScalar(text: string, start: number, end: number): number {
  const source = text.slice(start, end);
  if (/^[|>]\d?\+/.test(source)) return start + source.replace(/(\r\n?|\n) *$/, '').length;
  return endOfLine(text, start + source.trimEnd().length);
}

function entriesOf(text: string, node: ParsedNode, isFlow: boolean): YamlEntry[] {
  if (!isMap(node) && !isSeq(node)) return [];
  const tokens: CST.CollectionItem[] = node.srcToken?.items ?? [];
  const items = tokens.filter(
    ({ start, key, sep, value }) => key ?? value ?? [...start, ...(sep ?? [])].some(isSignificant),
  );
  const pairs = isMap(node) ? node.items : node.items.map((value) => ({ key: undefined, value }));
  return pairs.map((pair, index) => {
    const item = items[index];
    const marks = [...(item?.start ?? []), ...(item?.sep ?? [])].filter(isSignificant);
    const indicator = marks.find(({ type }) => type === (pair.key ? 'map-value-ind' : 'seq-item-ind'));
    const [key, value] = [pair.key, pair.value].map((each) => (each ? nodeOf(text, each) : undefined));
    const spans = [
      ...marks.map((mark) => ({ start: mark.offset, end: endOf(mark) })),
      ...[key, value].flatMap((each) => (each && each.end > each.start ? [each] : [])),
    ];
    const end = Math.max(...spans.map((span) => span.end));
    return {
      start: Math.min(...spans.map((span) => span.start)),
      end: isFlow ? end : endOfLine(text, end),
      key,
      afterIndicator: indicator && endOf(indicator),
      node: value,
    };
  });
}

function nodeOf(text: string, node: ParsedNode): YamlNode {
  const isFlow = (isMap(node) || isSeq(node)) && node.flow === true;
  const entries = entriesOf(text, node, isFlow);
  let [start, end] = node.range;
  if (isScalar(node) && node.type?.startsWith('BLOCK')) end = endOfBlockScalar(text, start, end);
  if (!isFlow) [start, end] = [entries[0]?.start ?? start, entries.at(-1)?.end ?? end];
  return {
    kind: isAlias(node) ? 'alias' : isMap(node) ? 'mapping' : isSeq(node) ? 'sequence' : 'scalar',
    start,
    end,
    isFlow,
    anchor: node.anchor,
    hasTag: node.tag !== undefined,
    target: isAlias(node) ? node.source : undefined,
    scalar: isScalar(node) ? node : undefined,
    entries,
  };
}

/** Reads the spans of a text that is known to be valid. */
export function scanYaml(text: string): YamlNode | undefined {
  // The library misses a lone carriage return. A line feed in its place keeps every offset.
  const { contents } = parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
    schema: 'core',
    resolveKnownTags: false,
    uniqueKeys: false,
    keepSourceTokens: true,
  });
  return contents ? nodeOf(text, contents) : undefined;
}

/** How much deeper than its key the text's first block collection of a kind is indented. */
export function stepOf(text: string, parent: YamlNode, kind: YamlNode['kind']): number | undefined {
  if (parent.isFlow) return undefined;
  for (const { start, key, node } of parent.entries) {
    if (key && node?.kind === kind && !node.isFlow) return columnAt(text, node.start) - columnAt(text, start);
    const step = node && stepOf(text, node, kind);
    if (step !== undefined) return step;
  }
  return undefined;
}
