import type { AssignmentRow, TokenRow } from '../../store/rows.ts';

/** A part of the store, as conditions on a row's schema and document. No condition means all of it. */
export interface Scope {
  schema?: readonly string[];
  document?: readonly string[];
}

interface DocumentKey {
  id: string;
  schema: string;
}

type Grant = Pick<AssignmentRow, 'schema' | 'document' | 'role'>;

/** What a user may see and do, narrowed by the token in use. */
export class Rights {
  static readonly none = new Rights(false, []);
  static readonly all = new Rights(true, []);

  readonly readOnly: boolean;
  /** Whether the token is read-only or tied to one schema. Such a token must not be able to gain wider rights. */
  readonly limited: boolean;
  /** Whether the user may manage the whole server. */
  readonly admin: boolean;
  /** The roles that the user works in. */
  readonly grants: readonly Grant[];
  /** The roles that only read what is published. */
  readonly readerGrants: readonly Grant[];
  readonly #userIsAdmin: boolean;
  readonly #onlySchema: string | undefined;
  readonly #schemas = new Set<string>();
  /** The user's role ids, keyed by the id of the schema or document that they are held on. */
  readonly #roles = new Map<string, string[]>();

  constructor(
    admin: boolean,
    grants: readonly Grant[],
    token?: Pick<TokenRow, 'readOnly' | 'schema'>,
    readerGrants: readonly Grant[] = [],
  ) {
    this.#userIsAdmin = admin;
    this.#onlySchema = token?.schema ?? undefined;
    this.readOnly = token?.readOnly ?? false;
    this.limited = this.readOnly || this.#onlySchema !== undefined;
    this.admin = admin && this.#onlySchema === undefined;
    this.grants = grants.filter(({ schema }) => this.reaches(schema));
    this.readerGrants = readerGrants.filter(({ schema }) => this.reaches(schema));
    for (const { schema, document, role } of this.grants) {
      const scopeId = document || schema;
      this.#schemas.add(schema);
      this.#roles.set(scopeId, [...(this.#roles.get(scopeId) ?? []), role]);
    }
  }

  manages(schema: string): boolean {
    return this.#userIsAdmin && this.reaches(schema);
  }

  seesSchema(schema: string): boolean {
    return this.manages(schema) || this.#schemas.has(schema);
  }

  seesDocument({ id, schema }: DocumentKey): boolean {
    return this.manages(schema) || this.#roles.has(schema) || this.#roles.has(id);
  }

  rolesOn({ id, schema }: DocumentKey): string[] {
    return [...(this.#roles.get(schema) ?? []), ...(this.#roles.get(id) ?? [])];
  }

  /** The roles held on the schema itself, and so on all its documents. */
  rolesOnAll(schema: string): string[] {
    return this.#roles.get(schema) ?? [];
  }

  readsSchema(schema: string): boolean {
    return this.readerGrants.some((grant) => grant.schema === schema);
  }

  readerRolesOn({ id, schema }: DocumentKey): string[] {
    const applies = (grant: Grant) =>
      grant.schema === schema && (grant.document === '' || grant.document === id);
    return this.readerGrants.filter(applies).map(({ role }) => role);
  }

  /** The roles held on the schema or on any of its documents. */
  rolesWithin(schema: string): string[] {
    return [...new Set(this.grants.filter((grant) => grant.schema === schema).map(({ role }) => role))];
  }

  /** The ids of the visible schemas, or undefined if all are visible. */
  visibleSchemas(): string[] | undefined {
    if (!this.#userIsAdmin) return [...this.#schemas];
    return this.#onlySchema === undefined ? undefined : [this.#onlySchema];
  }

  /** What the user may see, optionally within some schemas, as a union of conditions that indexes can serve. */
  scopes(within?: readonly string[]): Scope[] {
    const schemas = within?.filter((id) => this.seesSchema(id)) ?? this.visibleSchemas();
    if (!schemas) return [{}];
    const whole = schemas.filter((id) => this.#userIsAdmin || this.#roles.has(id));
    const partial = new Set(schemas.filter((id) => !whole.includes(id)));
    const documents = this.grants.filter(({ schema }) => partial.has(schema)).map(({ document }) => document);
    return [
      ...(whole.length > 0 ? [{ schema: whole }] : []),
      ...(documents.length > 0 ? [{ document: [...new Set(documents)] }] : []),
    ];
  }

  /** Whether the token in use may be used for this schema at all. */
  reaches(schema: string): boolean {
    return this.#onlySchema === undefined || this.#onlySchema === schema;
  }
}
