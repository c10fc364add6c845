import { t } from '../language/phrase.ts';
import { JsonError } from './error.ts';
import { depthLimit, type DepthOptions, tooDeep } from './limits.ts';
import { type Dimensions, MAX_COPIED_SIZE, measure } from './measure.ts';
import { childOf, formatPointer, indexOf } from './pointer.ts';
import { type Container, isContainer, type Json } from './value.ts';

/** How many members and items copy-on-write may copy for one patch. This limits a patch to a second or two. */
const MAX_WORK = 10_000_000;

/**
 * A value that a JSON Patch is being applied to, with copy-on-write: each container is copied on its first edit,
 * so the original never changes.
 */
export class Draft {
  private readonly maxDepth: number;
  /** The containers that this draft copied. Nothing else refers to them, so they can be changed in place. */
  private readonly owned = new WeakSet<Container>();
  private readonly dimensions = new WeakMap<Container, Dimensions>();
  private copied = 0;
  private work = 0;

  constructor(
    public value: Json,
    options: DepthOptions,
  ) {
    this.maxDepth = depthLimit(options);
  }

  get(path: string[]): Json {
    const value = path.reduce<Json | undefined>(childOf, this.value);
    if (value === undefined) throw missing(path);
    return value;
  }

  add(path: string[], value: Json): void {
    this.checkDepth(path, value);
    this.put(path, value, 0);
  }

  replace(path: string[], value: Json): void {
    this.get(path);
    this.checkDepth(path, value);
    this.put(path, value, 1);
  }

  remove(path: string[]): void {
    this.get(path);
    const token = path.at(-1);
    if (token === undefined) {
      throw new JsonError('patch-failed', t`The whole content cannot be removed.`, { pointer: '' });
    }
    const parent = this.ownParent(path);
    if (parent instanceof Map) parent.delete(token);
    else parent.splice(indexOf(token), 1);
  }

  move(from: string[], path: string[]): void {
    const value = this.get(from);
    if (formatPointer(from) === formatPointer(path)) return;
    if (path.length > from.length) this.checkDepth(path, value);
    this.remove(from);
    this.put(path, value, 0);
  }

  copy(from: string[], path: string[]): void {
    const value = this.get(from);
    this.copied += this.freeze(value).size;
    if (this.copied > MAX_COPIED_SIZE) {
      throw new JsonError('too-large', t`The patch copies more than ${MAX_COPIED_SIZE} characters.`);
    }
    this.add(path, value);
  }

  private put(path: string[], value: Json, replacedItems: 0 | 1): void {
    const token = path.at(-1);
    if (token === undefined) {
      this.value = value;
      return;
    }
    const parent = this.ownParent(path);
    if (parent instanceof Map) {
      parent.set(token, value);
    } else {
      const index = token === '-' ? parent.length : indexOf(token);
      if (!(index <= parent.length)) throw missing(path);
      parent.splice(index, replacedItems, value);
    }
  }

  private ownParent(path: string[]): Container {
    let parent = (this.value = this.own(this.value, path));
    for (const token of path.slice(0, -1)) {
      const child = this.own(childOf(parent, token), path);
      if (parent instanceof Map) parent.set(token, child);
      else parent[indexOf(token)] = child;
      parent = child;
    }
    return parent;
  }

  private own(value: Json | undefined, path: string[]): Container {
    if (!isContainer(value)) throw missing(path);
    if (this.owned.has(value)) return value;
    this.work += value instanceof Map ? value.size : value.length;
    if (this.work > MAX_WORK)
      throw new JsonError('too-large', t`The patch is too much work. Send it in parts.`);
    const copy = value instanceof Map ? new Map(value) : [...value];
    this.owned.add(copy);
    return copy;
  }

  private checkDepth(path: string[], value: Json): void {
    if (path.length + this.freeze(value).depth <= this.maxDepth) return;
    throw new JsonError('too-deep', tooDeep(this.maxDepth), { pointer: formatPointer(path) });
  }

  /**
   * Measures a value, and makes its containers copy-on-write again, so that it can be shared and its cached
   * dimensions stay correct.
   */
  private freeze(value: Json): Dimensions {
    const disown = (part: Json) => {
      if (isContainer(part) && this.owned.delete(part)) part.forEach(disown);
    };
    disown(value);
    return measure(value, this.dimensions);
  }
}

function missing(path: string[]): JsonError {
  const pointer = formatPointer(path);
  return new JsonError('patch-failed', t`The patch names ${pointer}, but the content has no such place.`, {
    pointer,
  });
}
