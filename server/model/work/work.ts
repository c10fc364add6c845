import type { TaskRow } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import { documentById } from '../documents/documents.ts';
import { idsOf } from '../documents/filters.ts';
import type { Line } from '../documents/lines.ts';
import { isWaiting } from './progress.ts';
import { allOf, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Rights } from '../people/rights.ts';
import type { User } from '../people/users.ts';
import type { Session } from '../session.ts';

/** Turns grants into conditions on `tasks`: for each role, one for whole schemas and one for single documents. */
function taskConditionsOf(grants: Rights['grants']): Where<TaskRow>[] {
  return [...new Set(grants.map(({ role }) => role))].flatMap((role) => {
    const held = grants.filter((grant) => grant.role === role);
    const schema = held.filter(({ document }) => document === '').map((grant) => grant.schema);
    const document = held.filter((grant) => !schema.includes(grant.schema)).map((grant) => grant.document);
    return [
      ...(schema.length > 0 ? [{ role, schema }] : []),
      ...(document.length > 0 ? [{ role, document }] : []),
    ];
  });
}

/** The lines that wait for a role that the user holds, oldest document first. Being an administrator adds none. */
export async function listWork(
  session: Session,
  user: User,
  filters: { schema?: readonly string[] },
  request: PageRequest,
): Promise<Page<Line>> {
  const [grants, schemas] = await Promise.all([
    user.isSelf
      ? session.rights.grants
      : allOf(session.store.assignments, { user: user.id, withdrawn: false }),
    idsOf(session, 'schemas', filters.schema),
    session.workspace.outbox.flushForRead(),
  ]);
  const conditions = taskConditionsOf(grants.filter(({ schema }) => schemas?.includes(schema) ?? true));
  return paginate<TaskRow, Line>(request, {
    order: ['document', 'id'],
    scans: conditions.map((part) => scanOf(session.store.tasks, { ...part, waiting: true })),
    async open({ id, document }) {
      const line = (await documentById(session, document))?.lines.find((one) => one.id === id);
      return line && isWaiting(line) ? line : undefined;
    },
    size: async ({ head }) => (await session.row('revisions', head.id))?.size ?? 0,
  });
}
