import { t } from '../../../language/phrase.ts';
import type { RoleRow, SchemaRow } from '../../store/rows.ts';
import { lookUp } from '../names.ts';
import { orderBy, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import { type Role, roleOf } from '../people/roles.ts';
import {
  assertAllowed,
  ifPresent,
  invalidField,
  NotFoundError,
  ApiError,
  WithdrawnError,
} from '../errors.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { setWithdrawn } from '../writes.ts';

export interface Schema extends Entity<'schema'> {
  row: SchemaRow;
  /** In the schema's order, without withdrawn ones. */
  roles: readonly Role[];
  /** The roles that have no line, and read only what is published. */
  readers: readonly Role[];
  /** Whether the user is an administrator here. */
  managed: boolean;
}

export const schemaNamespace = { table: 'schemas' } as const;

const activeRoles = (rows: readonly (RoleRow | undefined)[]): Role[] =>
  rows.filter((row): row is RoleRow => row?.withdrawn === false).map(roleOf);

export function schemaOf(session: Session, row: SchemaRow): Promise<Schema> {
  return session.view(row.id, async () => {
    session.workspace.prefetcher.rememberRoles(row);
    const roleRows = await Promise.all([...row.roles, ...row.readers].map((id) => session.row('roles', id)));
    return {
      kind: 'schema',
      id: row.id,
      name: row.name,
      keys: { schema: row },
      row,
      roles: activeRoles(roleRows.slice(0, row.roles.length)),
      readers: activeRoles(roleRows.slice(row.roles.length)),
      managed: session.rights.manages(row.id),
    };
  });
}

export async function openSchema(session: Session, { schema: key = '' }: Params): Promise<Schema> {
  const row = await lookUp(session, schemaNamespace, key);
  if (!row || !session.rights.seesSchema(row.id)) throw new NotFoundError('schema');
  const schema = await schemaOf(session, row);
  if (!row.withdrawn) return schema;
  throw new WithdrawnError(
    schema,
    schema.managed ? () => setWithdrawn(session, 'schemas', row.id, false) : undefined,
  );
}

/** The schema that a form's field `schema` names. */
export async function schemaFromField(session: Session, key: string): Promise<Schema> {
  const schema = await ifPresent(openSchema(session, { schema: key }));
  if (!schema) throw invalidField('schema', t`There is no schema “${key}”.`);
  return schema;
}

/** The schemas that the user works in. `withReadable` adds those of which they may read only what is published. */
export function listSchemas(
  session: Session,
  request: PageRequest,
  { withReadable = false } = {},
): Promise<Page<Schema>> {
  const { rights, store } = session;
  const { withdrawn = false } = request;
  const readable =
    withReadable && !withdrawn
      ? [{ id: rights.readerGrants.map(({ schema }) => schema) }, { public: true }]
      : [];
  return paginate(request, {
    order: orderBy(request.sort),
    scans: [{ id: rights.visibleSchemas() }, ...readable].map((where) =>
      scanOf(store.schemas, { withdrawn, ...where }),
    ),
    open: (row) => (rights.reaches(row.id) ? schemaOf(session, row) : undefined),
    size: async ({ row }) => (await session.workspace.content('versions', row.versions.at(-1) ?? '')).length,
  });
}

export async function withdrawSchema(session: Session, schema: Schema): Promise<void> {
  assertAllowed(schema.managed);
  const where = { schema: schema.id, withdrawn: false, purged: false };
  const documents = await session.store.documents.find({ where, limit: 3 });
  if (documents.length > 0) {
    const names = documents.map(({ name }) => `“${name}”`).join(', ');
    throw new ApiError(
      'in-use',
      t`The schema “${schema.name}” has documents, such as ${names}. Withdraw them first.`,
      {
        related: [schema],
      },
    );
  }
  await setWithdrawn(session, 'schemas', schema.id, true);
}
