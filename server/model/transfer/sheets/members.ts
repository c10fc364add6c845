// Edits content by the paths of columns, which lead through objects only.
import type { SchemaGuide } from '../../../../json/schema-guide.ts';
import type { Json, JsonObject } from '../../../../json/value.ts';

export const memberAt = (value: Json | undefined, path: readonly string[]): Json | undefined =>
  path.reduce((parent, key) => (parent instanceof Map ? parent.get(key) : undefined), value);

const copyObjects = (value: Json): Json =>
  value instanceof Map ? new Map(Array.from(value, ([key, member]) => [key, copyObjects(member)])) : value;

/** A copy of some content that is changed in place, since a row can set thousands of members. */
export class ContentEditor {
  /** Holds the content under the key `''`, so that the whole is a member like any other. */
  readonly #holder: JsonObject = new Map();

  constructor(
    content: Json | undefined,
    private readonly guide: SchemaGuide,
  ) {
    if (content !== undefined) this.#holder.set('', copyObjects(content));
  }

  get content(): Json | undefined {
    return this.#holder.get('');
  }

  /** Makes the objects on the way. Returns false if another value than `null` is in the way. */
  set(path: readonly string[], value: Json): boolean {
    let [parent, key] = [this.#holder, ''];
    for (const next of path) {
      const child = parent.get(key) ?? new Map<string, Json>();
      if (!(child instanceof Map)) return false;
      parent.set(key, child);
      [parent, key] = [child, next];
    }
    parent.set(key, value);
    return true;
  }

  /** Also removes each optional object that this leaves empty. */
  remove(path: readonly string[]): void {
    const parentPath = path.slice(0, -1);
    const parent = path.length === 0 ? this.#holder : memberAt(this.content, parentPath);
    if (!(parent instanceof Map)) return;
    parent.delete(path.at(-1) ?? '');
    if (parent.size === 0 && !this.isRequired(parentPath)) this.remove(parentPath);
  }

  /** Whether the member must be there, if its parent is. */
  isRequired(path: readonly string[]): boolean {
    const key = path.at(-1);
    const parent = path.slice(0, -1).reduce((guide, token) => guide.child(token), this.guide);
    return key === undefined || parent.requires(key);
  }
}
