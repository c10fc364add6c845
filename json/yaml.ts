import { isAlias, isMap, isScalar, isSeq, Lexer, parseDocument } from 'yaml';
import type { Alias, ParsedNode, Scalar, YAMLError, YAMLMap } from 'yaml';
import { type Phrase, t } from '../language/phrase.ts';
import { codeFence, duplicateKey, notFinite } from './diagnose.ts';
import { JsonError, type JsonErrorKind } from './error.ts';
import { depthLimit, type DepthOptions, tooDeep } from './limits.ts';
import { type Dimensions, MAX_COPIED_SIZE, measure } from './measure.ts';
import { addChild, type OffsetTree, positionsIn } from './position.ts';
import { locator, createSource, type Source } from './source.ts';
import { type Container, type Json, JsonNumber, type JsonObject } from './value.ts';

// The core schema keeps `no` and dates as strings. We check keys ourselves: the library's check is quadratic.
const OPTIONS = { schema: 'core', resolveKnownTags: false, uniqueKeys: false, prettyErrors: false };
const MAX_TOKENS = 1_000_000;

/** Reads one YAML 1.2 document, with its digits kept. Aliases and `<<` merge keys are expanded. */
export function readYaml(original: string, options: DepthOptions = {}): Source {
  const text = original.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'); // §5.4; the library misses a lone CR
  checkLength(text);
  const convert = (offsets?: OffsetTree) => new Converter(text, depthLimit(options)).document(offsets);
  return createSource({
    value: convert(),
    droppedComments: hasComments(text),
    locate: locator(text, convert),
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

  constructor(
    private readonly text: string,
    private readonly maxDepth: number,
  ) {}

  document(offsets?: OffsetTree): Json {
    const { contents, errors, warnings } = parseDocument(this.text, OPTIONS);
    const yamlError = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (yamlError) throw this.explain(yamlError);
    if (!contents) throw this.error(t`The text is empty. Expected a YAML value.`, 0);
    return this.value(contents, 0, offsets);
  }

  private value(node: ParsedNode | null, depth: number, offsets?: OffsetTree): Json {
    if (!node) return null;
    if (offsets) offsets.offset = node.range[0];
    if (isAlias(node)) return this.alias(node, depth);
    if (!isScalar(node) && depth >= this.maxDepth) throw this.tooDeep(node.range[0]);
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    let value: Json;
    if (isMap(node)) value = this.object(node, depth + 1, offsets);
    else if (!isSeq(node)) value = this.scalar(node);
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
      const merged = key === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN' && [value].flat();
      if (merged && merged.every((each) => each instanceof Map)) {
        for (const [name, member] of merged.flatMap((each) => [...each])) {
          if (!object.has(name)) object.set(name, member);
        }
      } else object.set(key, value);
    }
    return object;
  }

  /** Converts a mapping key to a string. A key such as `404` or `true` keeps its spelling. */
  private key(node: ParsedNode, depth: number): string {
    const key = this.value(node, depth);
    if (typeof key === 'string') return key;
    if (isScalar(node)) return node.source;
    throw this.error(t`A key must be plain text in JSON.`, node.range[0]);
  }

  private scalar({ value, source: spelling, range }: Scalar.Parsed): Json {
    if (typeof value !== 'number') return value as string | boolean | null;
    if (/^0[xo]/.test(spelling)) return new JsonNumber(BigInt(spelling).toString());
    if (!/\d/.test(spelling)) throw this.error(notFinite(spelling), range[0]);
    // YAML also allows +1, 007, .5 and 5., which JSON does not.
    const signed = spelling.replace(/^\+/, '').replace(/^(-?)0*(?=\d)/, '$1');
    return new JsonNumber(signed.replace(/(?<!\d)\./, '0.').replace(/\.(?!\d)/, '.0'));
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
