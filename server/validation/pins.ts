import { qualifiedName, type BundledSchema, type ExternalReference } from './registry.ts';

/**
 * Finds a version of a stored schema by URI. If the reference is in another stored schema, `referrer` is that
 * schema's key, and the version that it pinned is the one to return.
 */
export type SchemaLookup = (
  uri: string,
  referrer: string | undefined,
) => Promise<(BundledSchema & { key: string }) | undefined>;

/** Collects the versions of stored schemas that a new schema refers to, directly or indirectly. */
export class PinnedReferences {
  all: (BundledSchema & { uri: string; key: string })[] = [];
  private readonly lookedUp = new Set<string>();

  constructor(private readonly lookUp: SchemaLookup) {}

  /** Looks up the references that were not seen before. Returns true if any schema was added. */
  async add(references: ExternalReference[]): Promise<boolean> {
    const before = this.all;
    for (const reference of references) {
      const name = qualifiedName(reference);
      if (this.lookedUp.has(name)) continue;
      this.lookedUp.add(name);
      const found = await this.lookUp(reference.uri, this.keyOf(reference.referrer));
      const pinned = this.keyOf(reference.uri);
      if (!found || found.key === pinned) continue;
      this.all = [...this.all, { uri: pinned === undefined ? reference.uri : name, ...found }];
    }
    return this.all !== before;
  }

  private keyOf(name: string | undefined): string | undefined {
    return this.all.find(({ uri }) => uri === name)?.key;
  }
}
