import { CliError } from '../cli-error.ts';
import { contentDigest, type SourceFile } from '../files.ts';
import { hasNews, recordLevel, type SyncParts } from './file-sync.ts';
import { conflict } from './options.ts';
import type { RemoteDocument } from './remote.ts';
import type { Action } from './report.ts';
import type { SyncEntry } from './state.ts';

/** What was done, or why nothing was. */
export type Outcome = Action | { skipped: string };

/** Gives a document a new file, at a path that the folder has reserved. */
export async function createFile(
  { folder, state }: SyncParts,
  document: RemoteDocument,
  path: string,
): Promise<Outcome> {
  const content = document.content();
  await folder.create(path, content);
  await recordLevel(state, document, path, content);
  return 'written';
}

/** Deals with a document whose file has gone since the last sync. */
export async function followDeletedFile(
  { flags, folder, remote, state }: SyncParts,
  document: RemoteDocument,
  entry: SyncEntry,
): Promise<Outcome> {
  if (await folder.has(entry.file))
    return { skipped: 'It is behind a symbolic link, or its name differs by case.' };
  if (!flags.delete)
    return {
      skipped: 'The file was deleted. --delete withdraws its document, and --prefer server writes it again.',
    };
  if (hasNews(document, entry) && flags.prefer !== 'file')
    throw conflict('The file was deleted, but its document has changed since the last sync.');
  const resource = await remote.document(document.id);
  if (!resource.form('delete'))
    throw new CliError('denied', 'The file was deleted, but you may not withdraw its document.');
  if (!flags.dryRun) await resource.submit({}, { form: 'delete' });
  await state.forget(document.id);
  return 'withdrawn';
}

/** Deals with a file whose document the server no longer lists. */
export async function followDeletedDocument(
  { flags, folder, remote, state }: SyncParts,
  file: SourceFile,
  entry: SyncEntry,
): Promise<Outcome> {
  if (!remote.isReadOnly && !(await remote.isDeleted(entry.document)))
    return { skipped: 'Its document is out of your sight, or lacks the line of this role.' };
  const fate = remote.isReadOnly ? 'is not among the published ones' : 'was withdrawn';
  if (!flags.delete) return { skipped: `Its document ${fate}. --delete deletes the file.` };
  if (contentDigest(file.source.value) !== entry.digest && flags.prefer !== 'server')
    throw new CliError(
      'conflict',
      `The file has changed, but its document ${fate}. Restore that, or delete the file.`,
    );
  await folder.remove(file);
  await state.forget(entry.document);
  return 'deleted';
}
