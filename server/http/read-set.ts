import type { Row } from '../store/rows.ts';
import type { Store, Table } from '../store/store.ts';

/** Repeating more reads than this would cost about as much as building the reply again. */
const maxReads = 300;

type ReadResult = Row | readonly Row[] | number | undefined;

/** Ids and editions are enough to compare two results, since a row never changes without its edition. */
function fingerprintOf(found: ReadResult): string {
  if (typeof found !== 'object') return String(found);
  return 'id' in found
    ? `${found.id} ${'edition' in found ? String(found.edition) : ''}`
    : found.map(fingerprintOf).join();
}

/** Records the reads made through its `store`, and can repeat them later to see whether any result has changed. */
export class ReadSet {
  readonly store: Store;
  readonly #reads: { read: () => Promise<ReadResult>; fingerprint: string }[] = [];

  constructor(store: Store) {
    const head = (line: string) => this.#record(() => store.head(line));
    const tracked = new Map<keyof Store, unknown>([['head', head]]);
    this.store = new Proxy(store, {
      get: (_, name: keyof Store) => {
        const part: object = Reflect.get(store, name);
        if (!tracked.has(name)) tracked.set(name, 'count' in part ? this.#track(part as Table<Row>) : part);
        return tracked.get(name);
      },
    });
  }

  get isComplete(): boolean {
    return this.#reads.length < maxReads;
  }

  get size(): number {
    return this.#reads.reduce((sum, { fingerprint }) => sum + fingerprint.length + 200, 0);
  }

  /** All the reads go out at once, which on MongoDB is one round trip. */
  async isUnchanged(): Promise<boolean> {
    const found = await Promise.all(this.#reads.map(({ read }) => read()));
    return this.#reads.every(({ fingerprint }, index) => fingerprint === fingerprintOf(found[index]));
  }

  #track(table: Table<Row>): Table<Row> {
    return {
      get: (id) => this.#record(() => table.get(id)),
      find: (query) => this.#record(() => table.find(query)),
      count: (where) => this.#record(() => table.count(where)),
      // Content never changes, and the rest are writes.
      content: (id) => table.content(id),
      insert: (row, content) => table.insert(row, content),
      replace: (row, edition) => table.replace(row, edition),
      put: (rows) => table.put(rows),
      remove: (where) => table.remove(where),
    };
  }

  async #record<Result extends ReadResult>(read: () => Promise<Result>): Promise<Result> {
    const found = await read();
    if (this.isComplete) this.#reads.push({ read, fingerprint: fingerprintOf(found) });
    return found;
  }
}
