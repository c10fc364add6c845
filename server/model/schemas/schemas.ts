import { t } from '../../../language/phrase.ts';
import type { SchemaRow } from '../../store/rows.ts';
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
  /** Whether the user is an administrator here. */
  managed: boolean;
}

export const schemaNamespace = { table: 'schemas' } as const;

export function schemaOf(session: Session, row: SchemaRow): Promise<Schema> {
  return session.view(row.id, async () => {
    const roles = await Promise.all(row.roles.map((id) => session.row('roles', id)));
    return {
      kind: 'schema',
      id: row.id,
      name: row.name,
      keys: { schema: row },
      row,
      roles: roles.flatMap((role) => (role && !role.withdrawn ? roleOf(role) : [])),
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

export function listSchemas(session: Session, request: PageRequest): Promise<Page<Schema>> {
  const where = { id: session.rights.visibleSchemas(), withdrawn: request.withdrawn ?? false };
  return paginate(request, {
    order: orderBy(request.sort),
    scans: [scanOf(session.store.schemas, where)],
    open: (row) => schemaOf(session, row),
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
