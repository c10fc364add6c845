import { Scanner } from '../scanner.ts';
import { type Container, isContainer, type Json, JsonNumber } from '../value.ts';
import { type Span, writeBracketed } from './brackets.ts';
import { hasLineBreak, indentAt, isBlank, lineEndOf } from './lines.ts';
import { type KeyOrder, needsNoEdit, planItems, planMembers } from './plan.ts';

interface SyntaxNode extends Span {
  value: Json;
  entries: Entry[];
}

/** A member, from its key to the end of its value, or an item. */
interface Entry extends Span {
  key: string;
  node: SyntaxNode;
}

const [QUOTE, COMMA, COLON, OPEN_ARRAY, OPEN_OBJECT] = [34, 44, 58, 91, 123];

/** Reads the spans of a value in a text that is known to be valid. */
function scan(scanner: Scanner): SyntaxNode {
  const code = scanner.peek();
  const start = scanner.offset;
  const entries: Entry[] = [];
  if (code !== OPEN_ARRAY && code !== OPEN_OBJECT) {
    const value = code === QUOTE ? scanner.string() : scanner.literal();
    return { start, end: scanner.offset, value, entries };
  }
  scanner.offset++;
  // In ASCII, each closing bracket comes two after its opening one.
  while (!scanner.take(code + 2)) {
    const { offset } = scanner;
    const key = code === OPEN_OBJECT ? scanner.string() : '';
    scanner.take(COLON);
    const node = scan(scanner);
    entries.push({ start: offset, end: node.end, key, node });
    scanner.take(COMMA);
  }
  const value =
    code === OPEN_OBJECT
      ? new Map(entries.map(({ key, node }) => [key, node.value]))
      : entries.map(({ node }) => node.value);
  return { start, end: scanner.offset, value, entries };
}

function findNode(node: SyntaxNode, test: (node: SyntaxNode) => boolean): SyntaxNode | undefined {
  if (test(node)) return node;
  for (const entry of node.entries) {
    const found = findNode(entry.node, test);
    if (found) return found;
  }
  return undefined;
}

const opensWithLineBreak = (text: string, { start, entries: [first] }: SyntaxNode) =>
  first !== undefined && hasLineBreak(text.slice(start, first.start));

/** How the text is laid out, for the values that are new in it. */
function styleOf(text: string, root: SyntaxNode) {
  const indented = findNode(root, (node) => opensWithLineBreak(text, node));
  const [member] = findNode(root, ({ value }) => value instanceof Map && value.size > 0)?.entries ?? [];
  const colon = (member && /"( *: *)$/.exec(text.slice(member.start, member.node.start))?.[1]) ?? ': ';
  return {
    lineEnd: lineEndOf(text),
    step: indented
      ? indentAt(text, indented.entries[0]?.start ?? 0).slice(indentAt(text, indented.start).length)
      : '  ',
    colon,
    space: colon.endsWith(' ') ? ' ' : '',
    escapesUnicode: !/[\u0080-\uffff]/.test(text) && /\\u(?!00[0-7])/.test(text),
  };
}

class JsonWriter {
  private readonly style: ReturnType<typeof styleOf>;

  constructor(
    private readonly text: string,
    root: SyntaxNode,
    private readonly keyOrder: KeyOrder,
  ) {
    this.style = styleOf(text, root);
  }

  /** The text that replaces a node. `multiline` says whether a new collection there gets a line for each entry. */
  edit(node: SyntaxNode, after: Json, multiline: boolean): string {
    const { text } = this;
    const { start, end, value: before } = node;
    if (needsNoEdit(before, after, this.keyOrder)) return text.slice(start, end);
    const plan =
      before instanceof Map && after instanceof Map
        ? planMembers([...before.keys()], after, this.keyOrder)
        : Array.isArray(before) && Array.isArray(after) && planItems(before, after);
    if (!plan) return this.write(after, multiline ? indentAt(text, start) : undefined);
    if (node.entries.length === 0) return this.fill(node, after, multiline);

    const isSpread = opensWithLineBreak(text, node);
    const [sibling] = node.entries;
    // A new entry follows its first sibling, as in a list that has one whole record on each line.
    const siblingIsInline =
      sibling && sibling.node.entries.length > 0 && !hasLineBreak(text.slice(sibling.start, sibling.end));
    const spreadsNew = isSpread && !(siblingIsInline && Array.isArray(before));
    const indent = sibling && spreadsNew ? indentAt(text, sibling.start) : undefined;
    const written = plan.map(({ origin, key, value }) => {
      const old = node.entries[origin];
      return {
        origin,
        text: old
          ? text.slice(old.start, old.node.start) + this.edit(old.node, value, isSpread)
          : this.entry(key, value, indent),
      };
    });
    return writeBracketed(text, node, written, this.style.space);
  }

  /** Fills an empty collection, and keeps any comment in it. */
  private fill({ start, end }: SyntaxNode, after: Json, multiline: boolean): string {
    const inside = this.text.slice(start + 1, end - 1);
    const spreads = multiline || hasLineBreak(inside);
    const filled = this.write(after, spreads ? indentAt(this.text, start) : undefined);
    return isBlank(inside) ? filled : filled.charAt(0) + inside.trimEnd() + filled.slice(1);
  }

  /** Writes a new value: on one line, or on several if the `indent` of its first line is given. */
  private write(value: Json, indent: string | undefined): string {
    if (typeof value === 'string') return this.quote(value);
    if (value instanceof JsonNumber) return value.text;
    return isContainer(value) ? this.collection(value, indent) : String(value);
  }

  private collection(value: Container, indent: string | undefined): string {
    const { lineEnd, step, space } = this.style;
    const [open, close] = Array.isArray(value) ? ['[', ']'] : ['{', '}'];
    const deeper = indent === undefined ? undefined : indent + step;
    const entries = [...value.entries()].map(([key, child]) => this.entry(key, child, deeper));
    if (deeper === undefined || entries.length === 0) return open + entries.join(`,${space}`) + close;
    return `${open}${entries.map((entry) => lineEnd + deeper + entry).join()}${lineEnd}${indent}${close}`;
  }

  private entry(key: string | number | undefined, value: Json, indent: string | undefined): string {
    return (typeof key === 'string' ? this.quote(key) + this.style.colon : '') + this.write(value, indent);
  }

  private quote(text: string): string {
    const quoted = JSON.stringify(text);
    return this.style.escapesUnicode ? quoted.replace(/[\u0080-\uffff]/g, unicodeEscape) : quoted;
  }
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Edits valid JSON, which may have comments and trailing commas, so that it holds `after`. */
export function rewriteJson(text: string, after: Json, keyOrder: KeyOrder): string {
  const root = scan(new Scanner(text));
  const edited = new JsonWriter(text, root, keyOrder).edit(root, after, true);
  return text.slice(0, root.start) + edited + text.slice(root.end);
}
