import { qualifiedName, type Wanted } from './library.ts';

/** Finds a stored schema by URI. `referrer` is the key of the stored schema that asks, whose own pins then hold. */
export type LookUp = (
  uri: string,
  referrer: string | undefined,
) => Promise<{ key: string; text: string } | undefined>;

/** The versions of the stored schemas that a new schema needs, gathered as inspection finds its references. */
export class Pins {
  all: { uri: string; key: string; text: string }[] = [];
  private readonly asked = new Set<string>();

  constructor(private readonly lookUp: LookUp) {}

  /** Looks up those that are new, and says whether that found anything. */
  async add(wanted: Wanted[]): Promise<boolean> {
    const before = this.all;
    for (const want of wanted) {
      const name = qualifiedName(want);
      if (this.asked.has(name)) continue;
      this.asked.add(name);
      const found = await this.lookUp(want.uri, this.keyOf(want.referrer));
      const pinned = this.keyOf(want.uri);
      if (!found || found.key === pinned) continue;
      this.all = [
        ...this.all,
        { uri: pinned === undefined ? want.uri : name, key: found.key, text: found.text },
      ];
    }
    return this.all !== before;
  }

  private keyOf(name: string | undefined): string | undefined {
    return this.all.find(({ uri }) => uri === name)?.key;
  }
}
