import { isAlias, isMap, isScalar, isSeq, Lexer, parseDocument } from 'yaml';
import type { Alias, ParsedNode, Scalar, YAMLError, YAMLMap } from 'yaml';
import { type Phrase, t } from '../language/phrase.ts';
import { codeFence, duplicateKey, notFinite } from './diagnose.ts';
import { JsonError, type JsonErrorKind } from './error.ts';
import { depthLimit, type DepthOptions, tooDeep } from './limits.ts';
import { type Dimensions, MAX_COPIED_SIZE, measure } from './measure.ts';
import { addChild, type OffsetTree, positionsIn } from './position.ts';
import { locator, createSource, type Source } from './source.ts';
import { stringify } from './stringify.ts';
import type { Container, Json, JsonObject } from './value.ts';
import { isTypedInYaml11, looksLikeNumber, numberOf, scalarTags } from './yaml-scalars.ts';

// The core schema keeps `no` and dates as strings. We check keys ourselves: the library's check is quadratic.
const OPTIONS = { schema: 'core', resolveKnownTags: false, uniqueKeys: false, prettyErrors: false };
const MAX_TOKENS = 1_000_000;
const MAX_NOTES = 20;

// A set is written as a mapping to nulls, and ordered pairs as a sequence of mappings, which JSON holds as they are.
const MAPPING_TAGS = ['!', '!!map', '!!set'];
const SEQUENCE_TAGS = ['!', '!!seq', '!!omap', '!!pairs'];

const tagOf = ({ tag }: ParsedNode) => tag?.replace('tag:yaml.org,2002:', '!!');

/** The text that is read, and that offsets refer to. §5.4; the library misses a lone CR. */
export const withYamlLineBreaks = (text: string): string =>
  text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

/**
 * Reads one YAML 1.2 document, with its digits kept. Aliases and `<<` merge keys are expanded. If `recorded` is given,
 * the offset of each value is recorded in it.
 */
export function readYaml(original: string, options: DepthOptions = {}, recorded?: OffsetTree): Source {
  const text = withYamlLineBreaks(original);
  checkLength(text);
  const converter = new Converter(text, options);
  return createSource({
    value: converter.document(recorded),
    droppedComments: hasComments(text),
    notes: converter.notes(),
    locate: locator(text, (offsets) => new Converter(text, options).document(offsets)),
  });
}

/**
 * Rejects YAML with too many tokens. The `yaml` package uses about 800 bytes for each value, so many short
 * values would exhaust the heap well within the limit on bytes.
 */
function checkLength(text: string): void {
  if (text.length < MAX_TOKENS / 5) return;
  const tokens = new Lexer().lex(text);
  for (let count = 0; !tokens.next().done; count++) {
    if (count > MAX_TOKENS)
      throw new JsonError('too-large', t`This YAML has too many values. Send it as JSON.`);
  }
}

function hasComments(text: string): boolean {
  if (!text.includes('#')) return false;
  let previous = '';
  for (const token of new Lexer().lex(text)) {
    if (token.startsWith('#') && previous !== SCALAR_FOLLOWS) return true;
    previous = token;
  }
  return false;
}

/** The marker that the `yaml` lexer emits before a scalar's text, in which `#` does not start a comment. */
const SCALAR_FOLLOWS = '\x1f';

/** Converts the `yaml` package's syntax tree to `Json`. */
class Converter {
  /**
   * The value of each anchor. It is undefined while that value is being converted, which rejects circular
   * aliases.
   */
  private readonly anchors = new Map<string, Json | undefined>();
  private readonly dimensions = new WeakMap<Container, Dimensions>();
  private copied = 0;
  private readonly maxDepth: number;
  private declaresYaml11 = false;
  /** The scalars that were read as something other than their spelling suggests. */
  private readonly changed: { node: Scalar.Parsed; value: Json }[] = [];

  constructor(
    private readonly text: string,
    private readonly options: DepthOptions,
  ) {
    this.maxDepth = depthLimit(options);
  }

  document(offsets?: OffsetTree): Json {
    const { contents, errors, directives } = parseDocument(this.text, OPTIONS);
    if (errors[0]) throw this.explain(errors[0]);
    this.declaresYaml11 = directives.yaml.version === '1.1';
    if (!contents) throw this.error(t`The text is empty. Expected a YAML value.`, 0);
    return this.value(contents, -(this.options.wrapperLevels ?? 0), offsets);
  }

  notes(): Phrase[] {
    if (this.changed.length === 0) return [];
    const positionAt = positionsIn(this.text);
    const notes = this.changed.slice(0, MAX_NOTES).map(({ node: { source, range }, value }) => {
      const { line, column } = positionAt(range[0]);
      const note =
        typeof value === 'string'
          ? t`${source} was read as text, as YAML 1.2 reads it.`
          : t`${source} was read as ${stringify(value)}. Put it in quotes to keep it as text.`;
      return t`Line ${line}, column ${column}: ${note}`;
    });
    const rest = this.changed.length - notes.length;
    return rest > 0 ? [...notes, t`More values were changed in such ways: ${rest}.`] : notes;
  }

  private value(node: ParsedNode | null, depth: number, offsets?: OffsetTree): Json {
    if (!node) return null;
    if (offsets) offsets.offset = node.range[0];
    if (isAlias(node)) return this.alias(node, depth);
    if (!isScalar(node) && depth >= this.maxDepth) throw this.tooDeep(node.range[0]);
    const tag = tagOf(node);
    if (tag && !isScalar(node) && !(isMap(node) ? MAPPING_TAGS : SEQUENCE_TAGS).includes(tag))
      throw this.unfitTag(tag, node);
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    let value: Json;
    if (isMap(node)) value = this.object(node, depth + 1, offsets);
    else if (!isSeq(node)) value = tag ? this.taggedScalar(node, tag) : this.scalar(node);
    else value = node.items.map((item, at) => this.value(item, depth + 1, offsets && addChild(offsets, at)));
    if (node.anchor) this.anchors.set(node.anchor, value);
    return value;
  }

  private object(node: YAMLMap.Parsed, depth: number, offsets?: OffsetTree): JsonObject {
    const object: JsonObject = new Map();
    const written = new Set<string>();
    for (const pair of node.items) {
      const key = this.key(pair.key, depth);
      if (written.has(key)) throw this.error(duplicateKey(key), pair.key.range[0]);
      written.add(key);
      const value = this.value(pair.value, depth, offsets && addChild(offsets, key));
      const tag = tagOf(pair.key);
      const isPlain = isScalar(pair.key) && pair.key.type === 'PLAIN';
      const merged = key === '<<' && (tag ? tag === '!!merge' : isPlain) && [value].flat();
      if (merged && merged.every((each) => each instanceof Map)) {
        for (const [name, member] of merged.flatMap((each) => [...each])) {
          if (!object.has(name)) object.set(name, member);
        }
      } else if (tag === '!!merge') {
        throw this.error(t`Only mappings can be merged with <<.`, pair.key.range[0]);
      } else object.set(key, value);
    }
    return object;
  }

  /** Converts a mapping key to a string. A key such as `404` or `true` keeps its spelling. */
  private key(node: ParsedNode, depth: number): string {
    if (isScalar(node) && !node.tag && !node.anchor) return node.source;
    const noted = this.changed.length;
    const key = this.value(node, depth);
    this.changed.length = noted;
    if (typeof key === 'string') return key;
    if (isScalar(node)) return node.source;
    throw this.error(t`A key must be plain text in JSON.`, node.range[0]);
  }

  private scalar(node: Scalar.Parsed): Json {
    const { source: spelling, range, type } = node;
    if (typeof node.value === 'string') {
      const looksTyped = looksLikeNumber(spelling) || (this.declaresYaml11 && isTypedInYaml11(spelling));
      if (type === 'PLAIN' && looksTyped) this.changed.push({ node, value: spelling });
      return node.value;
    }
    const isNumber = typeof node.value === 'number';
    if (isNumber && !/\d/.test(spelling)) throw this.error(notFinite(spelling), range[0]);
    const value = isNumber ? numberOf(spelling) : (node.value as boolean | null);
    if (!['', '~', stringify(value)].includes(spelling)) this.changed.push({ node, value });
    return value;
  }

  private taggedScalar(node: Scalar.Parsed, tag: string): Json {
    const value = scalarTags.get(tag)?.(node.source);
    if (value === undefined) throw this.unfitTag(tag, node);
    // YAML 1.1 reads an integer with a leading zero as octal, so its tag leaves the value in doubt.
    if (tag === '!!int' && /^[-+]?0\d/.test(node.source)) this.changed.push({ node, value });
    return value;
  }

  private unfitTag(tag: string, { range: [offset] }: ParsedNode): JsonError {
    const isKnown = scalarTags.has(tag) || MAPPING_TAGS.includes(tag) || SEQUENCE_TAGS.includes(tag);
    return this.error(
      isKnown
        ? t`JSON cannot hold this value as a ${tag}.`
        : t`The tag ${tag} has no meaning in JSON. Remove it.`,
      offset,
    );
  }

  private alias({ source: name, range: [offset] }: Alias.Parsed, depth: number): Json {
    const value = this.anchors.get(name);
    if (value === undefined)
      throw this.error(t`The alias *${name} names no value that ends before it.`, offset);
    const dimensions = measure(value, this.dimensions);
    if (depth + dimensions.depth > this.maxDepth) throw this.tooDeep(offset);
    this.copied += dimensions.size;
    if (this.copied <= MAX_COPIED_SIZE) return value;
    throw this.error(t`The aliases expand to more than ${MAX_COPIED_SIZE} characters.`, offset, 'too-large');
  }

  private explain({ code, message, pos: [offset] }: YAMLError): JsonError {
    if (code === 'RESOURCE_EXHAUSTION') return this.tooDeep(offset);
    if (code === 'MULTIPLE_DOCS') return this.error(t`A second YAML document starts here. Send one.`, offset);
    if (code === 'TAB_AS_INDENT') return this.error(t`YAML is indented with spaces, not tabs.`, offset);
    const [line = ''] = this.text.slice(offset).split('\n', 1);
    if (line.startsWith('```')) return this.error(codeFence, offset);
    if (/[:-]\u00a0/.test(line))
      return this.error(t`A no-break space does not count as a space in YAML.`, offset);
    return this.error(t`This is not YAML that JSON can hold: ${message}`, offset);
  }

  private tooDeep(offset: number): JsonError {
    return this.error(tooDeep(this.maxDepth), offset, 'too-deep');
  }

  private error(reason: Phrase, offset: number, kind: JsonErrorKind = 'syntax'): JsonError {
    return new JsonError(kind, reason, positionsIn(this.text)(offset));
  }
}
