import { t } from '../../language/phrase.ts';
import { Aligner, type ArrayOptions } from '../arrays/aligner.ts';
import { equal } from '../equal.ts';
import { JsonError } from '../error.ts';
import { ANY, patternsUnder } from '../pattern.ts';
import { childOf, childPointer, parsePointer } from '../pointer.ts';
import type { Json, JsonObject } from '../value.ts';
import { firstHidden, hidesAll, visiblePart } from './hide.ts';

type Optional = Json | undefined;

/** Three versions of one value. `base` is what `target` was edited from, and tells which array items correspond. */
interface Versions<Value = Optional> {
  base: Optional;
  target: Value;
  source: Value;
}

/**
 * Returns `target` with the values that match the patterns replaced by those of `source`. An array item that only
 * `source` has is not added, and one that only `target` has is left as it is.
 *
 * Throws a `JsonError` of kind `hidden` if `target` has a value of another type where `source` has such values.
 */
export function transplant(
  versions: Versions<Json>,
  patterns: readonly string[],
  options: ArrayOptions = {},
): Json {
  return new Transplanter(options).value(versions, patterns.map(parsePointer), '') ?? null;
}

class Transplanter {
  private readonly aligner: Aligner;

  constructor(options: ArrayOptions) {
    this.aligner = new Aligner(options);
  }

  value({ base, target, source }: Versions, patterns: string[][], pointer: string): Optional {
    if (hidesAll(patterns)) return source;
    if (patterns.length === 0 || equal(target, source)) return target;
    if (Array.isArray(target) && (Array.isArray(source) || source === undefined))
      return this.items({ base, target, source: source ?? [] }, patterns, pointer);
    if (target instanceof Map && (source instanceof Map || source === undefined))
      return this.members({ base, target, source: source ?? new Map<string, Json>() }, patterns, pointer);

    if (source === undefined || firstHidden(source, patterns, pointer) === undefined)
      return target === undefined ? undefined : visiblePart(target, patterns);
    if (target !== undefined) {
      const reason = t`"${pointer}" holds values that are hidden from your role, so it must stay.`;
      throw new JsonError('hidden', reason, { pointer });
    }
    const rebuilt = Array.isArray(source) ? [] : new Map<string, Json>();
    const filled = this.value({ base, target: rebuilt, source }, patterns, pointer);
    return equal(filled, rebuilt) ? undefined : filled;
  }

  private members({ base, target, source }: Versions<JsonObject>, patterns: string[][], pointer: string) {
    const members: JsonObject = new Map();
    for (const key of new Set([...target.keys(), ...source.keys()])) {
      const versions = { base: childOf(base, key), target: target.get(key), source: source.get(key) };
      const member = this.value(versions, patternsUnder(patterns, key), childPointer(pointer, key));
      if (member !== undefined) members.set(key, member);
    }
    return members;
  }

  private items(versions: Versions<Json[]>, patterns: string[][], pointer: string): Json[] {
    const { target, source } = versions;
    const everyItem = patternsUnder(patterns, ANY);
    if (hidesAll(everyItem)) return source;
    const base = Array.isArray(versions.base) ? versions.base : [];
    const { origins } = this.aligner.align(base, target, pointer);
    const inSource = this.aligner.align(base, source, pointer);
    const added = inSource.unpaired().added.map(({ value }) => value);

    /** An item that both sides added is the same item if it differs only in the transplanted values. */
    function takeAdded(item: Json): Optional {
      const visible = visiblePart(item, everyItem);
      const index = added.findIndex((other) => equal(visiblePart(other, everyItem), visible));
      return index < 0 ? undefined : added.splice(index, 1)[0];
    }

    return target.map((item, index) => {
      const origin = origins[index] ?? -1;
      const itemPatterns = patternsUnder(patterns, index);
      // A pattern that names an index protects that position, whichever item is there.
      const match = hidesAll(itemPatterns)
        ? source[index]
        : origin < 0
          ? takeAdded(item)
          : source[inSource.targets[origin] ?? -1];
      if (match === undefined) return item;
      const itemVersions = { base: base[origin], target: item, source: match };
      return this.value(itemVersions, itemPatterns, childPointer(pointer, index)) ?? null;
    });
  }
}
