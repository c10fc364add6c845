import { parse } from '../../../json/parse.ts';
import type { SearchRow, TaskRow } from '../../store/rows.ts';
import { type Document, documentOf } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import { allOf, batchesOf } from '../paging.ts';
import { Session } from '../session.ts';
import { wordsIn } from '../words.ts';
import type { Workspace } from '../workspace.ts';
import type { Entry } from './entries.ts';

/** Whether the line waits for its role. */
export function isWaiting({ document, head, isDeciders }: Line): boolean {
  if (head.final || document.final || document.row.withdrawn) return false;
  const worksAlone = document.schema.roles.length - document.row.withdrawnRoles.length <= 1;
  return !isDeciders || worksAlone || document.status === 'ready-for-review';
}

const tasksOf = (document: Document, edition: number): TaskRow[] =>
  [...document.lines, ...document.withdrawnLines].map((line) => ({
    id: line.id,
    edition,
    schema: document.schema.id,
    document: document.id,
    role: line.role.id,
    waiting: document.lines.includes(line) && isWaiting(line),
  }));

/** `changed` holds the ids of the lines and documents whose words are new; undefined stands for all. */
async function indexWords(
  session: Session,
  documents: Document[],
  edition: number,
  changed?: ReadonlySet<string>,
) {
  const rows = documents.flatMap((document) => {
    const saved = [...document.lines, ...document.withdrawnLines].filter(({ head }) => head.number > 0);
    return [
      { document, id: document.id, role: '', revision: document.row.initial },
      ...saved.map(({ id, role, head }) => ({ document, id, role: role.id, revision: head.id })),
    ].filter(({ id }) => changed?.has(id) ?? true);
  });
  // A few at a time, since each may be megabytes long.
  for (let start = 0; start < rows.length; start += 16) {
    const chunk = rows
      .slice(start, start + 16)
      .map(async ({ document, id, role, revision }): Promise<SearchRow> => {
        const content = parse((await session.store.revisions.content(revision)) ?? 'null');
        const words = wordsIn(role === '' ? [document.name, content] : content);
        return { id, edition, schema: document.schema.id, document: document.id, role, words };
      });
    await session.store.search.put(await Promise.all(chunk));
  }
}

/**
 * Works out the documents' progress, tasks and words from the store as it is now. The rows carry a position that the
 * log had reached before this began, so a slower process cannot overwrite them with older ones.
 */
export async function deriveDocuments(
  workspace: Workspace,
  ids: readonly string[],
  edition: number,
  changed?: ReadonlySet<string>,
): Promise<void> {
  const session = await Session.ofServer(workspace);
  const rows = await Promise.all(ids.map((id) => session.row('documents', id)));
  const documents = await Promise.all(
    rows.flatMap((row) => (row && !row.purged ? documentOf(session, row) : [])),
  );
  const progress = documents.map(({ id, name, schema, row, status }) => ({
    id,
    edition,
    name,
    schema: schema.id,
    status: row.withdrawn ? ('withdrawn' as const) : status,
  }));
  await Promise.all([
    session.store.progress.put(progress),
    session.store.tasks.put(documents.flatMap((document) => tasksOf(document, edition))),
    indexWords(session, documents, edition, changed),
  ]);
}

/** The schemas in which the entries may have changed every document's status. */
async function reorganisedSchemas({ store }: Workspace, entries: readonly Entry[]): Promise<Set<string>> {
  const changing = (table: string, ...names: string[]) =>
    entries.filter((entry) => entry.table === table && entry.fields.some((field) => names.includes(field)));
  const roles = changing('roles', 'withdrawn').map(({ subject }) => subject);
  const schemas = roles.length > 0 ? await allOf(store.schemas, {}) : [];
  return new Set([
    ...changing('schemas', 'roles', 'decider').map(({ subject }) => subject),
    ...schemas.filter((schema) => schema.roles.some((role) => roles.includes(role))).map(({ id }) => id),
  ]);
}

/** Brings what is derived up to date with entries that are in the log by `position`. */
export async function derive(
  workspace: Workspace,
  entries: readonly Entry[],
  position: number,
): Promise<void> {
  const relevant = entries.filter(({ table }) => table === 'documents' || table === 'revisions');
  if (relevant.length > 0) {
    const changed = new Set(relevant.map(({ line, document }) => line || document));
    await deriveDocuments(
      workspace,
      [...new Set(relevant.map(({ document }) => document))],
      position,
      changed,
    );
  }
  for (const schema of await reorganisedSchemas(workspace, entries)) {
    for await (const rows of batchesOf(workspace.store.documents, { schema })) {
      const ids = rows.map(({ id }) => id);
      await deriveDocuments(workspace, ids, position, new Set());
    }
  }
}
