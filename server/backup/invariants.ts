import { lineId } from '../model/documents/outlines.ts';
import { batchesOf } from '../model/paging.ts';
import type { RevisionRow } from '../store/rows.ts';
import type { Inspection } from './inspection.ts';
import { portionsOf } from './records.ts';

function isJson(text: string | undefined): text is string {
  try {
    JSON.parse(text ?? '');
    return true;
  } catch {
    return false;
  }
}

export async function checkReferences(at: Inspection): Promise<void> {
  await at.each('tokens', (row) => at.needs('tokens', row, { users: [row.user], schemas: [row.schema] }));
  await at.each('schemas', (row) =>
    at.needs('schemas', row, { roles: [...new Set([...row.roles, row.decider])], versions: row.versions }),
  );
  await at.each(
    'versions',
    async (row) => {
      await at.needs('versions', row, { versions: row.references.map(({ version }) => version) });
      if (!isJson(await at.store.versions.content(row.id)))
        await at.report('versions', row, 'has lost its content');
    },
    10,
  );
  await at.each('documents', (row) =>
    at.needs('documents', row, { schemas: [row.schema], revisions: [row.initial] }),
  );
  await at.each('assignments', (row) => {
    const { user, role, schema, document } = row;
    return at.needs('assignments', row, {
      users: [user],
      roles: [role],
      schemas: [schema],
      documents: [document],
    });
  });
  await at.each('comments', (row) => {
    const { author, document, revision, thread } = row;
    return at.needs('comments', row, {
      users: [author],
      documents: [document],
      revisions: [revision],
      comments: [thread],
    });
  });
}

export async function checkRevisions(at: Inspection): Promise<void> {
  for await (const rows of batchesOf(at.store.revisions, {})) {
    for (const portion of portionsOf(rows)) await Promise.all(portion.map((row) => checkRevision(at, row)));
  }
}

async function checkRevision(at: Inspection, row: RevisionRow): Promise<void> {
  const { revisions } = at.store;
  const { document, line, number, role } = row;
  const report = (fault: string) => at.report('revisions', row, fault);
  // An `initial` is written ahead of its document. If that is never made, it is removed or stays unseen.
  if (number === 0 && !(await at.store.documents.get(document))) return;

  const content = await revisions.content(row.id);
  if (!isJson(content) || content.length !== row.size) await report('has lost its content, or part of it');
  await at.needs('revisions', row, {
    documents: [document],
    users: [row.author],
    roles: [role],
    versions: [row.version],
    revisions: [row.parent, ...row.merged],
  });
  if (line !== (number === 0 ? document : lineId(document, role))) await report('is in the wrong line');
  if (row.withdrawn && (await at.store.head(line))?.id === row.id) {
    await report("is its line's newest, yet withdrawn");
  }
  if (number < 2) return;

  const [previous] = await revisions.find({ where: { line, number: number - 1 }, limit: 1 });
  if (!previous) return report(`has the number ${number}, but its line has no ${number - 1}`);
  if (!previous.final) return;
  const reopens =
    !row.final && row.parent === previous.id && content === (await revisions.content(previous.id));
  if (!reopens) await report('follows a final, and is not its reopening');
}
