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

/** What ties a session to the request that it serves. */
interface RequestScope {
  idempotency?: Idempotency;
  /** Finds the resources that one of this server's own URIs could name. */
  resolveUri?: (uri: string) => readonly { kind: string; keys: Params }[];
  /** Called when a look-up succeeds through a former name, so that the caller can be redirected. */
  onFormerName?: (name: string) => void;
}

/** The parts of what a session has loaded: each table's rows, the lines' heads, and the user's views of rows. */
type Part = keyof Rows | 'heads' | 'views';

/** One user's view of the store for one request. It is immutable, but for an identity map that reads each row once. */
export class Session {
  readonly store: Store;

  constructor(
    readonly workspace: Workspace,
    readonly settings: Settings,
    readonly identity?: Identity,
    readonly rights = identity?.rights ?? Rights.none,
    private readonly scope: RequestScope = {},
    private readonly loaded = new Map<Part, Map<string, Promise<unknown>>>(),
  ) {
    this.store = workspace.store;
  }

  /** A session for the server's own work, which sees everything. */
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

  get idempotency(): Idempotency | undefined {
    return this.scope.idempotency;
  }

  /** A session with a changed scope, which shares this one's loaded rows. */
  with(changes: RequestScope): Session {
    const scope = { ...this.scope, ...changes };
    return new Session(this.workspace, this.settings, this.identity, this.rights, scope, this.loaded);
  }

  /** A session of the same user with no rows loaded. Long jobs take one for each batch, to bound their memory. */
  fresh(): Session {
    const { resolveUri } = this.scope;
    return new Session(this.workspace, this.settings, this.identity, this.rights, { resolveUri });
  }

  resolveUri(uri: string): readonly { kind: string; keys: Params }[] {
    return this.scope.resolveUri?.(uri) ?? [];
  }

  reportFormerName(name: string): void {
    this.scope.onFormerName?.(name);
  }

  row<Name extends keyof Rows>(table: Name, id: string): Promise<Rows[Name] | undefined> {
    const tables: Tables = this.store;
    return this.memo(table, id, () => tables[table].get(id));
  }

  head(line: string): Promise<RevisionRow | undefined> {
    return this.memo('heads', line, () => this.store.head(line));
  }

  /** Adds to the identity map a row that a query found, or that was just written. */
  remember<Name extends keyof Rows>(table: Name, row: Rows[Name]): Rows[Name] {
    this.loadedIn(table).set(row.id, Promise.resolve(row));
    return row;
  }

  rememberHead(row: RevisionRow): void {
    this.loadedIn('heads').set(row.line, Promise.resolve(row));
  }

  /** Drops the views after a write, which may have outdated them. The rows stay. */
  forgetViews(): void {
    this.loaded.delete('views');
  }

  /** Builds this user's view of a row once, however many items of a list need it. */
  view<View>(id: string, build: () => Promise<View>): Promise<View> {
    return this.memo('views', id, build);
  }

  private memo<Value>(part: Part, key: string, read: () => Promise<Value>): Promise<Value> {
    const loaded = this.loadedIn(part);
    let value = loaded.get(key) as Promise<Value> | undefined;
    if (!value) loaded.set(key, (value = read()));
    return value;
  }

  private loadedIn(part: Part): Map<string, Promise<unknown>> {
    let loaded = this.loaded.get(part);
    if (!loaded) this.loaded.set(part, (loaded = new Map<string, Promise<unknown>>()));
    return loaded;
  }
}
