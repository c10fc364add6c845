import { equal } from '../equal.ts';
import { JsonError } from '../error.ts';
import type { Json, JsonObject } from '../value.ts';
import { readYaml } from '../yaml.ts';
import { writeBracketed, type WrittenEntry } from './brackets.ts';
import { isBlank, lineEndOf } from './lines.ts';
import { keepComments, type KeyOrder, planItems, planMembers } from './plan.ts';
import type { OldScalar, Place } from './yaml-strings.ts';
import { columnAt, scanYaml, stepOf, type YamlEntry, type YamlNode } from './yaml-syntax.ts';
import { needsBlock, YamlValues } from './yaml-values.ts';

const MERGE_KEY = '<<';

/** Edits a YAML text. Nodes are visited in the order of the new text, since an alias depends on what precedes it. */
class YamlWriter {
  /** What each anchor stands for in the text written so far. */
  private readonly anchors = new Map<string, Json>();
  private readonly lineEnd: string;

  constructor(
    private readonly text: string,
    private readonly values: YamlValues,
    private readonly keyOrder: KeyOrder,
  ) {
    this.lineEnd = lineEndOf(text);
  }

  document(root: YamlNode, before: Json, after: Json): string {
    const { text, values } = this;
    const place = { column: 0, inFlow: false };
    const edited =
      this.edit(root, before, after, place) ??
      this.withLineEnds(
        needsBlock(after)
          ? (columnAt(text, root.start) > 0 ? '\n' : '') + values.block(after, 0)
          : values.inline(after, place),
      );
    return text.slice(0, root.start) + edited + text.slice(root.end);
  }

  /** The text that replaces a node's span, or undefined if the node cannot hold the new value. */
  private edit(node: YamlNode, before: Json | undefined, after: Json, place: Place): string | undefined {
    // An anchor that is defined again hides the earlier one, even from the aliases within its own node.
    if (node.anchor) this.anchors.delete(node.anchor);
    const edited = this.content(node, before, after, place);
    if (node.anchor && edited !== undefined) this.anchors.set(node.anchor, after);
    return edited;
  }

  private content(node: YamlNode, before: Json | undefined, after: Json, place: Place): string | undefined {
    const source = this.text.slice(node.start, node.end);
    if (node.kind === 'alias') return equal(this.anchors.get(node.target ?? ''), after) ? source : undefined;
    if (node.kind === 'scalar') {
      if (equal(before, after)) return source;
      const keepsTag = !node.hasTag || (typeof before === 'string' && typeof after === 'string');
      if (!keepsTag || source === '' || needsBlock(after)) return undefined;
      const written = this.values.inline(after, place, this.oldScalar(node));
      const headerComment = /^[|>]\S*([ \t]+#.*)/.exec(source)?.[1] ?? '';
      return this.withLineEnds(/^[|>]/.test(written) ? written : written + headerComment);
    }
    // A block collection cannot be empty, and an empty flow collection has no style to keep.
    if (!node.isFlow && !needsBlock(after)) return undefined;
    if (node.entries.length === 0 && needsBlock(after) && !source.includes('#')) return undefined;
    // In `[a: 1]`, the mapping has no brackets of its own.
    if (node.isFlow && node.kind === 'mapping' && !source.startsWith('{'))
      return equal(before, after) && !source.includes('*') ? source : undefined;

    const inner = node.isFlow
      ? { ...place, inFlow: true }
      : { column: columnAt(this.text, node.start), inFlow: false };
    let written: WrittenEntry[];
    if (before instanceof Map && after instanceof Map) written = this.members(node, before, after, inner);
    else if (Array.isArray(before) && Array.isArray(after)) written = this.items(node, before, after, inner);
    else return undefined;
    return node.isFlow
      ? writeBracketed(this.text, node, written, ' ')
      : this.block(node, written, inner.column);
  }

  private items({ entries }: YamlNode, before: Json[], after: Json[], place: Place): WrittenEntry[] {
    const first = this.oldScalar(entries[0]?.node);
    const quoted = first?.type?.startsWith('QUOTE') ? { ...first, text: '' } : undefined;
    return planItems(before, after).map(({ origin, value }) => {
      const old = entries[origin];
      const edited = old && this.entry(old, before[origin], value, place);
      return { origin, text: edited ?? this.newEntry(undefined, value, place, quoted) };
    });
  }

  private members(
    { entries }: YamlNode,
    before: JsonObject,
    after: JsonObject,
    place: Place,
  ): WrittenEntry[] {
    const keys = entries.map(({ key }) => this.keyOf(key));
    const mergeAt = before.has(MERGE_KEY) ? -1 : keys.indexOf(MERGE_KEY);
    const write = (origin: number, key: string, value: Json): WrittenEntry => {
      const old = entries[origin];
      const edited = old && this.entry(old, before.get(key), value, place);
      return { origin, text: edited ?? this.newEntry(key, value, place) };
    };
    const merge = entries[mergeAt];
    if (!merge)
      return planMembers(keys, after, this.keyOrder).map(({ origin, key = '', value }) =>
        write(origin, key, value),
      );

    // What a merge key supplies is known only when the members before it are written, so new members go last.
    let inherited: JsonObject | undefined;
    const written = keys.flatMap((key, origin) => {
      const value = after.get(key);
      if (origin !== mergeAt) return value === undefined ? [] : [write(origin, key, value)];
      inherited = after.has(MERGE_KEY) ? undefined : this.inherit(merge.node, after);
      return inherited ? [{ origin, text: this.text.slice(merge.start, merge.end) }] : [];
    });
    const spelledOut = new Set(keys.toSpliced(mergeAt, 1));
    const added = [...after].filter(
      ([key, value]) => !spelledOut.has(key) && !equal(inherited?.get(key), value),
    );
    return [...written, ...added.map(([key, value]) => write(-1, key, value))];
  }

  /** The members that a merge key supplies, or undefined if it cannot stay because `after` lacks one of them. */
  private inherit(node: YamlNode | undefined, after: JsonObject): JsonObject | undefined {
    const sources = node?.kind === 'sequence' ? node.entries.map((entry) => entry.node) : [node];
    const values = sources.map((source) => source && this.valueOf(source));
    const mappings = values.flat();
    if (!mappings.every((each) => each instanceof Map)) return undefined;
    const inherited = new Map(mappings.toReversed().flatMap((each) => [...each]));
    if ([...inherited.keys()].some((key) => !after.has(key))) return undefined;
    sources.forEach(
      (source, index) => source?.anchor && this.anchors.set(source.anchor, values[index] ?? null),
    );
    return inherited;
  }

  /** What a node stands for if its text stays. Undefined if that depends on aliases within the node. */
  private valueOf({ target, start, end }: YamlNode): Json | undefined {
    if (target !== undefined) return this.anchors.get(target);
    try {
      return readYaml(' '.repeat(columnAt(this.text, start)) + this.text.slice(start, end)).value;
    } catch (error) {
      if (error instanceof JsonError) return undefined;
      throw error;
    }
  }

  private keyOf(node: YamlNode | undefined): string {
    const key = node?.scalar ? node.scalar.value : this.anchors.get(node?.target ?? '');
    return typeof key === 'string' ? key : (node?.scalar?.source ?? '');
  }

  /** Edits a member or an item. Returns undefined if nothing of its text can stay. */
  private entry(entry: YamlEntry, before: Json | undefined, after: Json, place: Place): string | undefined {
    const { text } = this;
    const { start, end, key, node, afterIndicator } = entry;
    if (key?.anchor) this.anchors.set(key.anchor, this.keyOf(key));
    const edited = node ? this.edit(node, before, after, place) : after === null ? '' : undefined;
    if (edited === '') return text.slice(start, end);
    if (node && edited !== undefined)
      return text.slice(start, node.start) + edited + text.slice(node.end, end);
    if (afterIndicator === undefined) return undefined;
    return text.slice(start, afterIndicator) + this.replacement(entry, after, place);
  }

  /** What follows an entry's colon or dash when its value is written anew. A comment on that line stays. */
  private replacement({ end, key, node, afterIndicator }: YamlEntry, after: Json, place: Place): string {
    const { text, values } = this;
    if (place.inFlow) return ` ${values.inline(after, place)}`;
    const around =
      node && node.end > node.start
        ? `${text.slice(afterIndicator, node.start)}\n${text.slice(node.end, end)}`
        : text.slice(afterIndicator, end);
    const comment = /[ \t]+#.*/.exec(around)?.[0] ?? '';
    const written = values.afterIndicator(key ? ':' : '-', after, place.column);
    return this.withLineEnds(written.replace(/\n|$/, (lineEnd) => comment + lineEnd));
  }

  private newEntry(key: string | undefined, value: Json, place: Place, sibling?: OldScalar): string {
    return place.inFlow
      ? this.values.flowEntry(key, value, sibling)
      : this.withLineEnds(this.values.blockEntry(key, value, place.column, sibling));
  }

  private block({ entries }: YamlNode, written: WrittenEntry[], column: number): string {
    const newLine = this.lineEnd + ' '.repeat(column);
    const { leads, rest } = keepComments(
      entries.map(({ start }, index) =>
        index === 0 ? newLine : this.text.slice(entries[index - 1]?.end, start),
      ),
      written,
    );
    const lines = written.map(({ origin, text }, index) => {
      const lead = leads[origin] ?? newLine;
      // The first entry's indentation lies before the collection's span.
      return (index > 0 ? lead : isBlank(lead) ? '' : lead.trimStart()) + text;
    });
    return lines.join('') + rest;
  }

  private oldScalar(node: YamlNode | undefined): OldScalar | undefined {
    if (!node?.scalar) return undefined;
    const { type, value } = node.scalar;
    return { type, value, text: this.text.slice(node.start, node.end).replace(/\r\n?/g, '\n') };
  }

  private withLineEnds(text: string): string {
    return text.replaceAll('\n', this.lineEnd);
  }
}

/** Edits valid YAML that holds `before` so that it holds `after`. The caller checks the result. */
export function rewriteYaml(
  text: string,
  before: Json,
  after: Json,
  { blockScalars, keyOrder }: { blockScalars: boolean; keyOrder: KeyOrder },
): string {
  const root = scanYaml(text);
  if (!root) return text;
  const mappingStep = Math.max(1, stepOf(text, root, 'mapping') ?? 2);
  const sequenceStep = stepOf(text, root, 'sequence') ?? mappingStep;
  const values = new YamlValues({ mappingStep, sequenceStep, blockScalars });
  return new YamlWriter(text, values, keyOrder).document(root, before, after);
}
