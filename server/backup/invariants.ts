import { lineId } from '../model/ids.ts';
import { idAtPosition } from '../model/log/entries.ts';
import { batchesOf } from '../model/paging.ts';
import type { RevisionRow } from '../store/rows.ts';
import type { IntegrityChecker } from './integrity-checker.ts';
import { batchesBySize } from './records.ts';

function isJson(text: string | undefined): text is string {
  try {
    JSON.parse(text ?? '');
    return true;
  } catch {
    return false;
  }
}

/** Checks the foreign keys of tokens, schemas, versions, documents, assignments and comments. */
export async function checkReferences(checker: IntegrityChecker): Promise<void> {
  await checker.forEachRow('tokens', (row) =>
    checker.checkForeignKeys('tokens', row, { users: [row.user], schemas: [row.schema] }),
  );
  await checker.forEachRow('invitations', (row) =>
    checker.checkForeignKeys('invitations', row, { schemas: [row.schema], roles: row.roles }),
  );
  await checker.forEachRow('schemas', (row) =>
    checker.checkForeignKeys('schemas', row, {
      roles: [...new Set([...row.roles, ...row.readers, row.decider])],
      versions: row.versions,
    }),
  );
  await checker.forEachRow(
    'versions',
    async (row) => {
      await checker.checkForeignKeys('versions', row, {
        versions: row.references.map(({ version }) => version),
      });
      if (!isJson(await checker.store.versions.content(row.id)))
        await checker.report('versions', row, 'has lost its content');
    },
    10,
  );
  await checker.forEachRow('documents', (row) =>
    checker.checkForeignKeys('documents', row, { schemas: [row.schema], revisions: [row.initial] }),
  );
  await checker.forEachRow('assignments', (row) => {
    const { user, role, schema, document } = row;
    return checker.checkForeignKeys('assignments', row, {
      users: [user],
      roles: [role],
      schemas: [schema],
      documents: [document],
    });
  });
  await checker.forEachRow('publications', (row) =>
    checker.checkForeignKeys('publications', row, {
      log: [row.id],
      documents: [row.document],
      revisions: [row.revision],
    }),
  );
  await checker.forEachRow('releases', (row) =>
    checker.checkForeignKeys('releases', row, { schemas: [row.schema], users: [row.author] }),
  );
  // Positions are foreign keys too: a webhook that is past the end of the log would skip events.
  const entryAt = (position: number) => (position === 0 ? null : idAtPosition(position));
  await checker.forEachRow('webhooks', (row) =>
    checker.checkForeignKeys('webhooks', row, { schemas: [row.schema], log: [entryAt(row.start)] }),
  );
  await checker.forEachRow('checkpoints', (row) =>
    checker.checkForeignKeys('checkpoints', row, { webhooks: [row.id], log: [entryAt(row.position)] }),
  );
  await checker.forEachRow('deliveries', (row) =>
    checker.checkForeignKeys('deliveries', row, { webhooks: [row.webhook], log: [row.entry] }),
  );
  await checker.forEachRow('claims', (row) =>
    checker.checkForeignKeys('claims', row, {
      documents: [row.id],
      users: row.claims.map(({ user }) => user),
    }),
  );
  await checker.forEachRow('comments', (row) => {
    const { author, document, revision, thread } = row;
    return checker.checkForeignKeys('comments', row, {
      users: [author],
      documents: [document],
      revisions: [revision],
      comments: [thread],
    });
  });
}

/** Checks each revision's content, its foreign keys, and its place in its line. */
export async function checkRevisions(checker: IntegrityChecker): Promise<void> {
  for await (const rows of batchesOf(checker.store.revisions, {})) {
    for (const batch of batchesBySize(rows))
      await Promise.all(batch.map((row) => checkRevision(checker, row)));
  }
}

async function checkRevision(checker: IntegrityChecker, row: RevisionRow): Promise<void> {
  const { revisions } = checker.store;
  const { document, line, number, role } = row;
  const report = (description: string) => checker.report('revisions', row, description);
  // `initial` is written before its document, so a failed creation can leave one behind. Nothing serves that orphan.
  if (number === 0 && !(await checker.store.documents.get(document))) return;

  const content = await revisions.content(row.id);
  if (!isJson(content) || content.length !== row.size) await report('has lost its content, or part of it');
  await checker.checkForeignKeys('revisions', row, {
    documents: [document],
    users: [row.author],
    roles: [role],
    versions: [row.version],
    revisions: [row.parent, ...row.merged],
  });
  if (line !== (number === 0 ? document : lineId(document, role))) await report('is in the wrong line');
  if (row.withdrawn && (await checker.store.head(line))?.id === row.id) {
    await report("is its line's newest, yet withdrawn");
  }
  if (number < 2) return;

  const [previous] = await revisions.find({ where: { line, number: number - 1 }, limit: 1 });
  if (!previous) return report(`has the number ${number}, but its line has no ${number - 1}`);
  if (!previous.final) return;
  if (row.origin === 'migration' && row.final && row.parent === previous.id) return;
  const reopens =
    !row.final && row.parent === previous.id && content === (await revisions.content(previous.id));
  if (!reopens) await report('follows a final, and neither reopens nor migrates it');
}
