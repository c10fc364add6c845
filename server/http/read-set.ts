import { Session } from '../model/session.ts';
import type { Workspace } from '../model/workspace.ts';
import type { Row } from '../store/rows.ts';
import type { Store, Table } from '../store/store.ts';
import { tables } from '../store/tables.ts';

/** Repeating more reads than this would cost about as much as building the reply again. */
const maxReads = 300;

/** The parts of a workspace that need no record, since what they answer for an id never changes. */
const immutableParts = new Set<keyof Workspace>(['content', 'prefetcher', 'validator']);

type ReadResult = Row | readonly Row[] | number | undefined;

/** A logged row changes only with its edition. Others are compared whole, since `put` can replace a row at the same one. */
function fingerprintOf(found: ReadResult): string {
  if (typeof found !== 'object') return String(found);
  if (!('id' in found)) return found.map(fingerprintOf).join();
  return 'pending' in found && 'edition' in found
    ? `${found.id} ${String(found.edition)}`
    : JSON.stringify(found);
}

function boundMember<Owner extends object>(owner: Owner, name: keyof Owner): unknown {
  const member = owner[name];
  return typeof member === 'function' ? member.bind(owner) : member;
}

/**
 * Records the reads made through a session that it watches, and can repeat them later to see whether any result has changed. Any
 * other use of the store or the workspace, such as a search or a write, leaves the set incomplete.
 */
export class ReadSet {
  readonly #reads: { read: () => Promise<ReadResult>; fingerprint: string }[] = [];
  #isComplete = true;

  get isComplete(): boolean {
    return this.#isComplete;
  }

  get size(): number {
    return this.#reads.reduce((sum, { fingerprint }) => sum + fingerprint.length + 200, 0);
  }

  /** The same user's session, with no rows loaded, whose reads this set records. */
  watch(session: Session): Session {
    const store = this.#watchStore(session.store);
    const workspace = new Proxy(session.workspace, {
      get: (target, name: keyof Workspace) => {
        if (name === 'store') return store;
        return immutableParts.has(name) ? boundMember(target, name) : this.#unrecorded(target, name);
      },
    });
    const { settings, identity, rights } = session;
    const resolveUri = (uri: string) => session.resolveUri(uri);
    return new Session(workspace, settings, identity, rights, { resolveUri });
  }

  /** All the reads go out at once, which on MongoDB is one round trip. */
  async isUnchanged(): Promise<boolean> {
    const found = await Promise.all(this.#reads.map(({ read }) => read()));
    return this.#reads.every(({ fingerprint }, index) => fingerprint === fingerprintOf(found[index]));
  }

  #watchStore(store: Store): Store {
    return new Proxy(store, {
      get: (_, name: keyof Store) => {
        if (name === 'head') return (line: string) => this.#record(() => store.head(line));
        if (!(name in tables)) return this.#unrecorded(store, name);
        return this.#watchTable(store[name as keyof typeof tables]);
      },
    });
  }

  #watchTable(table: Table<Row>): Table<Row> {
    const reads: Partial<Table<Row>> = {
      get: (id) => this.#record(() => table.get(id)),
      find: (query) => this.#record(() => table.find(query)),
      count: (where) => this.#record(() => table.count(where)),
      // Content never changes.
      content: (id) => table.content(id),
    };
    return new Proxy(table, {
      get: (_, name: keyof Table<Row>) => reads[name] ?? this.#unrecorded(table, name),
    });
  }

  #unrecorded<Owner extends object>(owner: Owner, name: keyof Owner): unknown {
    this.#isComplete = false;
    return boundMember(owner, name);
  }

  async #record<Result extends ReadResult>(read: () => Promise<Result>): Promise<Result> {
    try {
      const found = await read();
      if (this.#reads.length === maxReads) this.#isComplete = false;
      if (this.#isComplete) this.#reads.push({ read, fingerprint: fingerprintOf(found) });
      return found;
    } catch (error) {
      // The caller may go on without the result.
      this.#isComplete = false;
      throw error;
    }
  }
}
