import { t } from '../../language/phrase.ts';
import type { RevisionRow, Rows, TokenRow, UserRow } from '../store/rows.ts';
import type { Store, Tables } from '../store/store.ts';
import type { Idempotency } from './idempotency.ts';
import type { Identity } from './people/identity.ts';
import { Rights } from './people/rights.ts';
import { ApiError } from './errors.ts';
import { type Settings, settingsFrom } from './settings.ts';
import type { Params } from './entity.ts';
import type { Workspace } from './workspace.ts';

/** Says what one of this server's own URIs stands for. */
export type UriResolver = (uri: string) => readonly { kind: string; keys: Params }[];

/** One user's view of the store, for the length of one request. It reads each row once. */
export class Session {
  store: Store;
  readonly rights: Rights;
  /** Set when a former name was used, so that the caller can be sent to today's. */
  usedFormerName = false;
  idempotency?: Idempotency;
  resolveUri: UriResolver = () => [];
  readonly #known = new Map<string, Promise<unknown>>();

  constructor(
    readonly workspace: Workspace,
    readonly settings: Settings,
    readonly identity?: Identity,
    rights = identity?.rights ?? Rights.none,
  ) {
    this.store = workspace.store;
    this.rights = rights;
  }

  /** For the server's own work, which sees everything. */
  static async ofServer(workspace: Workspace): Promise<Session> {
    return new Session(workspace, settingsFrom(await workspace.settings()), undefined, Rights.all);
  }

  get user(): UserRow {
    if (!this.identity) throw new ApiError('unauthenticated', t`Sign in first.`);
    return this.identity.user;
  }

  get token(): TokenRow | undefined {
    return this.identity?.token;
  }

  /** The same user with nothing read yet. Long jobs take one for each batch, so that memory stays bounded. */
  fresh(): Session {
    const session = new Session(this.workspace, this.settings, this.identity, this.rights);
    session.store = this.store;
    session.resolveUri = this.resolveUri;
    return session;
  }

  row<Name extends keyof Rows>(table: Name, id: string): Promise<Rows[Name] | undefined> {
    const tables: Tables = this.store;
    return this.memo(table + id, () => tables[table].get(id));
  }

  head(line: string): Promise<RevisionRow | undefined> {
    return this.memo(`head${line}`, () => this.store.head(line));
  }

  /** Takes note of a row that was found by another way than its id, or was just written. */
  remember<Name extends keyof Rows>(table: Name, row: Rows[Name]): Rows[Name] {
    this.#known.set(table + row.id, Promise.resolve(row));
    return row;
  }

  rememberHead(row: RevisionRow): void {
    this.#known.set(`head${row.line}`, Promise.resolve(row));
  }

  /** Drops what was built from rows, and keeps the rows. */
  forgetViews(): void {
    for (const key of this.#known.keys()) if (key.startsWith('view')) this.#known.delete(key);
  }

  /** Builds this user's view of a row once, however many items of a list need it. */
  view<View>(id: string, build: () => Promise<View>): Promise<View> {
    return this.memo(`view${id}`, build);
  }

  private memo<Value>(key: string, read: () => Promise<Value>): Promise<Value> {
    let known = this.#known.get(key) as Promise<Value> | undefined;
    if (!known) this.#known.set(key, (known = read()));
    return known;
  }
}
