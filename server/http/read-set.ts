import type { Row } from '../store/rows.ts';
import type { Store, Table } from '../store/store.ts';

/** Past this, repeating the reads would cost about as much as the work that they vouch for. */
const mostReads = 300;

type Found = Row | readonly Row[] | number | undefined;

/** A row changes only with its edition, so this tells whether two reads found the same. */
function summaryOf(found: Found): string {
  if (typeof found !== 'object') return String(found);
  return 'id' in found
    ? `${found.id} ${'edition' in found ? String(found.edition) : ''}`
    : found.map(summaryOf).join();
}

/** Notes what is read through its `store`, and can tell later whether the same reads would still find the same. */
export class ReadSet {
  readonly store: Store;
  readonly #reads: { read: () => Promise<Found>; summary: string }[] = [];

  constructor(store: Store) {
    const head = (line: string) => this.#note(() => store.head(line));
    const watched = new Map<keyof Store, unknown>([['head', head]]);
    this.store = new Proxy(store, {
      get: (_, name: keyof Store) => {
        const part: object = Reflect.get(store, name);
        if (!watched.has(name)) watched.set(name, 'count' in part ? this.#watch(part as Table<Row>) : part);
        return watched.get(name);
      },
    });
  }

  get isComplete(): boolean {
    return this.#reads.length < mostReads;
  }

  get size(): number {
    return this.#reads.reduce((sum, { summary }) => sum + summary.length + 200, 0);
  }

  /** All the reads go out at once, which on MongoDB is one round trip. */
  async isUnchanged(): Promise<boolean> {
    const found = await Promise.all(this.#reads.map(({ read }) => read()));
    return this.#reads.every(({ summary }, index) => summary === summaryOf(found[index]));
  }

  #watch(table: Table<Row>): Table<Row> {
    return {
      get: (id) => this.#note(() => table.get(id)),
      find: (query) => this.#note(() => table.find(query)),
      count: (where) => this.#note(() => table.count(where)),
      // Content never changes, and the rest are writes.
      content: (id) => table.content(id),
      insert: (row, content) => table.insert(row, content),
      replace: (row, edition) => table.replace(row, edition),
      put: (rows) => table.put(rows),
      remove: (where) => table.remove(where),
    };
  }

  async #note<Result extends Found>(read: () => Promise<Result>): Promise<Result> {
    const found = await read();
    if (this.isComplete) this.#reads.push({ read, summary: summaryOf(found) });
    return found;
  }
}
