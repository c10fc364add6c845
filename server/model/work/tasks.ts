import type { TaskRow } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import { idsOf } from '../documents/filters.ts';
import { type Cursor, type Opening, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Rights } from '../people/rights.ts';
import type { Session } from '../session.ts';

/** Each holds names or ids, of which one must match. */
export interface WorkFilters {
  schema?: readonly string[];
  role?: readonly string[];
}

const tasksPerBatch = 200;

/** Whether the separation of duties keeps the user from this line, because they have worked in another. */
export const isBarred = ({ workers, role }: Pick<TaskRow, 'workers' | 'role'>, user: string): boolean =>
  workers.some((worker) => worker.user === user && worker.role !== role);

/** The grants that the filters leave. The tasks are up to date once it resolves. */
export async function grantsWithin(
  session: Session,
  grants: Rights['grants'],
  filters: WorkFilters,
): Promise<Rights['grants']> {
  const [schemas, roles] = await Promise.all([
    idsOf(session, 'schemas', filters.schema),
    idsOf(session, 'roles', filters.role),
    session.workspace.outbox.flushForRead(),
  ]);
  return grants.filter(
    ({ schema, role }) => (schemas?.includes(schema) ?? true) && (roles?.includes(role) ?? true),
  );
}

/** The conditions that find the waiting tasks of these grants: for each role, whole schemas and single documents. */
export function waitingConditions(grants: Rights['grants']): Where<TaskRow>[] {
  return [...new Set(grants.map(({ role }) => role))].flatMap((role) => {
    const held = grants.filter((grant) => grant.role === role);
    const schema = held.filter(({ document }) => document === '').map((grant) => grant.schema);
    const document = held.filter((grant) => !schema.includes(grant.schema)).map((grant) => grant.document);
    return [
      ...(schema.length > 0 ? [{ role, schema, waiting: true }] : []),
      ...(document.length > 0 ? [{ role, document, waiting: true }] : []),
    ];
  });
}

/** One page of tasks, oldest document first. */
export const pageOfTasks = <Item>(
  session: Session,
  conditions: readonly Where<TaskRow>[],
  request: PageRequest,
  listing: Opening<TaskRow, Item>,
): Promise<Page<Item>> =>
  paginate<TaskRow, Item>(request, {
    order: ['document', 'id'],
    scans: conditions.map((where) => scanOf(session.store.tasks, where)),
    ...listing,
  });

export async function* batchesOfTasks(
  session: Session,
  conditions: readonly Where<TaskRow>[],
): AsyncGenerator<TaskRow[]> {
  let cursor: Cursor | undefined;
  do {
    const request = { limit: tasksPerBatch, sort: 'time', descending: false, cursor } as const;
    const page = await pageOfTasks(session, conditions, request, { open: (task) => task });
    yield page.items;
    cursor = page.next;
    if (cursor) await new Promise(setImmediate);
  } while (cursor);
}

/** Every waiting task of these grants, oldest document first. */
export async function* scanTasks(
  session: Session,
  grants: Rights['grants'],
  filters: WorkFilters,
): AsyncGenerator<TaskRow[]> {
  yield* batchesOfTasks(session, waitingConditions(await grantsWithin(session, grants, filters)));
}
