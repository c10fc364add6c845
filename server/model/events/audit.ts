import type { LogRow } from '../../store/rows.ts';
import { documentOf, isVisible } from '../documents/documents.ts';
import { idsOf } from '../documents/filters.ts';
import { type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import { roleOf } from '../people/roles.ts';
import { canManageCredentials } from '../people/tokens.ts';
import { userById } from '../people/users.ts';
import { schemaOf } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { fixedKey, type Entity } from '../entity.ts';
import { webhookOf } from '../webhooks/webhooks.ts';
import { baseEvent, type Event } from './events.ts';

async function roleById(session: Session, id: string): Promise<Entity | undefined> {
  const row = await session.row('roles', id);
  return row && roleOf(row);
}

async function subjectOf(
  session: Session,
  { table, subject }: LogRow,
  container?: Entity,
): Promise<Entity | undefined> {
  switch (table) {
    case 'users':
      return userById(session, subject);
    case 'roles':
      return roleById(session, subject);
    case 'settings':
      return { kind: 'settings', ...fixedKey('settings'), keys: {} };
    case 'tokens': {
      const token = await session.row('tokens', subject);
      const user = token && (await userById(session, token.user));
      if (!token || !user || !canManageCredentials(session, user)) return undefined;
      const keys = { ...user.keys, token: fixedKey(subject) };
      return { kind: 'token', id: subject, name: `${user.name}: ${token.name}`, keys };
    }
    case 'invitations': {
      const row = await session.row('invitations', subject);
      const keys = { invitation: fixedKey(subject) };
      return row && { kind: 'invitation', id: subject, name: row.name, keys };
    }
    case 'webhooks': {
      const row = await session.row('webhooks', subject);
      return row && webhookOf(row);
    }
    case 'assignments': {
      const row = await session.row('assignments', subject);
      const [user, role] = row ? [await userById(session, row.user), await roleById(session, row.role)] : [];
      if (!container || !user || !role) return undefined;
      const keys = { ...container.keys, ...user.keys, ...role.keys };
      return { kind: 'assignment', id: subject, name: `${user.name}: ${role.name}`, keys };
    }
    default:
      return container;
  }
}

/**
 * Builds an audit event for an administrator. The log holds only ids, so names are the current ones, and a purged
 * document has none.
 */
export async function auditEventOf(session: Session, entry: LogRow): Promise<Event | undefined> {
  if (!entry.administrative || !session.rights.admin) return undefined;
  const schemaRow = entry.schema ? await session.row('schemas', entry.schema) : undefined;
  const documentRow = entry.document ? await session.row('documents', entry.document) : undefined;
  const schema = schemaRow && (await schemaOf(session, schemaRow));
  const document = isVisible(session, documentRow) ? await documentOf(session, documentRow) : undefined;
  const about = await subjectOf(session, entry, entry.document ? document : schema);
  return { ...(await baseEvent(session, entry)), about, schema, document };
}

export async function listAudit(
  session: Session,
  filters: { author?: readonly string[]; schema?: readonly string[] },
  request: PageRequest,
): Promise<Page<Event>> {
  const [actor, schema] = await Promise.all([
    idsOf(session, 'users', filters.author),
    idsOf(session, 'schemas', filters.schema),
    session.workspace.outbox.flushForRead(),
  ]);
  return paginate<LogRow, Event>(request, {
    order: ['id'],
    scans: [scanOf(session.store.log, { administrative: true, actor, schema })],
    open: (entry) => auditEventOf(session, entry),
  });
}
