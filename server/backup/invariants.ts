import { lineId } from '../model/ids.ts';
import { idAtPosition } from '../model/log/entries.ts';
import { batchesOf } from '../model/paging.ts';
import { upgradeRow } from '../store/row-upgrades.ts';
import type { ClaimsRow, RevisionRow, VersionRow } from '../store/rows.ts';
import type { IntegrityChecker } from './integrity-checker.ts';
import { faultIn } from './record-shapes.ts';
import { archivedTables, batchesBySize } from './records.ts';

function isJson(text: string | undefined): text is string {
  try {
    JSON.parse(text ?? '');
    return true;
  } catch {
    return false;
  }
}

/** Checks the type of every field, as a restore would. The other checks rely on these types. */
export async function checkShapes(checker: IntegrityChecker): Promise<void> {
  for (const table of archivedTables) {
    await checker.forEachRow(table, async (row) => {
      // Without a name there is no sort key to derive, and the shape says that the name is missing.
      const isUpgradable = 'name' in row && typeof row.name === 'string';
      const fault = faultIn(table, isUpgradable ? upgradeRow(table, row) : row);
      if (fault !== undefined) await checker.report(table, row, `is malformed: ${fault}`);
    });
  }
}

/** Checks the foreign keys and stored JSON of every table but revisions, the log and those of publishing. */
export async function checkReferences(checker: IntegrityChecker): Promise<void> {
  await checker.forEachRow('tokens', (row) =>
    checker.checkForeignKeys('tokens', row, { users: [row.user], schemas: [row.schema] }),
  );
  await checker.forEachRow('invitations', (row) =>
    checker.checkForeignKeys('invitations', row, {
      schemas: [row.schema],
      roles: row.roles,
      // Until then a newcomer's user may not exist.
      users: row.status === 'accepted' ? [row.user] : [],
    }),
  );
  await checker.forEachRow('schemas', (row) =>
    checker.checkForeignKeys('schemas', row, {
      roles: [
        ...new Set([...row.roles, ...row.readers, row.decider, ...row.fieldRules.map(({ role }) => role)]),
      ],
      versions: row.versions,
    }),
  );
  await checker.forEachRow('versions', (row) => checkVersion(checker, row), 10);
  await checker.forEachRow('documents', (row) =>
    checker.checkForeignKeys('documents', row, {
      schemas: [row.schema],
      revisions: [row.initial, row.unpublished],
    }),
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
  // Positions are foreign keys too: a webhook that is past the end of the log would skip events.
  const entryAt = (position: number) => (position === 0 ? null : idAtPosition(position));
  await checker.forEachRow('webhooks', async (row) => {
    await checker.checkForeignKeys('webhooks', row, { schemas: [row.schema], log: [entryAt(row.start)] });
    if (row.secret === '' && !row.withdrawn) await checker.report('webhooks', row, 'has lost its secret');
  });
  await checker.forEachRow('checkpoints', (row) =>
    checker.checkForeignKeys('checkpoints', row, { webhooks: [row.id], log: [entryAt(row.position)] }),
  );
  await checker.forEachRow('deliveries', (row) =>
    checker.checkForeignKeys('deliveries', row, { webhooks: [row.webhook], log: [row.entry] }),
  );
  await checker.forEachRow('claims', (row) => checkClaims(checker, row));
  await checker.forEachRow(
    'jobs',
    async (row) => {
      await checker.checkForeignKeys('jobs', row, { users: [row.user], schemas: [row.schema] });
      if (row.result !== null && !isJson(row.result))
        await checker.report('jobs', row, 'has lost its result');
    },
    50,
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

async function checkVersion(checker: IntegrityChecker, row: VersionRow): Promise<void> {
  const { versions } = checker.store;
  const pinned = [...new Set(row.references.map(({ version }) => version))];
  await checker.checkForeignKeys('versions', row, { versions: pinned });
  if (!isJson(await versions.content(row.id))) await checker.report('versions', row, 'has lost its content');

  for (const id of pinned) {
    const paths = new Set(
      row.references.flatMap(({ version, path }) => (version === id ? (path ?? []) : [])),
    );
    const text = paths.size > 0 ? await versions.content(id) : undefined;
    if (!isJson(text)) continue;
    const files = Object(JSON.parse(text)) as object;
    for (const path of [...paths].filter((one) => !Object.hasOwn(files, one)))
      await checker.report('versions', row, `refers to the file ${path}, which is missing from ${id}`);
  }
}

async function checkClaims(checker: IntegrityChecker, row: ClaimsRow): Promise<void> {
  const all = [...row.claims, ...row.skips];
  await checker.checkForeignKeys('claims', row, {
    documents: [row.id],
    schemas: [row.schema],
    users: all.map(({ user }) => user),
    roles: all.map(({ role }) => role),
  });
  // A new claim ends the earlier ones on its line, even if they have lapsed.
  const held = row.claims.filter(({ expires }) => expires > 0).map(({ role }) => role);
  if (new Set(held).size < held.length) await checker.report('claims', row, 'has two holders of one line');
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
