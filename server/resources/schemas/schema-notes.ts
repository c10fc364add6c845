import { type Phrase, t } from '../../../language/phrase.ts';
import type { VersionDraft } from '../../model/schemas/candidates.ts';
import { filesOf, schemasIn } from '../../model/schemas/files.ts';
import { type Version, versionRow } from '../../model/schemas/versions.ts';
import { looksLikeData } from '../../validation/looks-like-data.ts';
import type { RequestContext } from '../../framework/context.ts';
import { commentsDropped } from '../../framework/replies.ts';
import type { State } from '../../framework/representation.ts';
import { withNotes } from '../notes.ts';

const checksNothing = t`This schema checks nothing, so any content meets it. If it is a sample of your data, infer a schema from it, with the form “infer” or with “recension schema infer”.`;

async function notesOnUnusedFiles(
  { source, files }: VersionDraft,
  version: Version,
  { session }: RequestContext,
) {
  if (!files?.sources) return [];
  const stored = await filesOf(session, (await versionRow(session, version.id)).references);
  const used = stored && schemasIn(stored);
  const unused = [...files.sources].filter(([path, file]) => !used?.has(path) && file.text !== source?.text);
  if (unused.length === 0) return [];
  const paths = unused.map(([path]) => path).join(', ');
  return [
    t`These files were left out, since no reference leads to them or a stored schema answers it: ${paths}.`,
  ];
}

/** What the sender of a schema should know about it. `version` is the one that it became, unless it was only previewed. */
export async function notesOnSchema(
  draft: VersionDraft,
  context: RequestContext,
  version?: Version,
): Promise<State | undefined> {
  const { source } = draft;
  const files = [...(draft.files?.sources ?? [])].filter(([, file]) => file !== source);
  const notes: Phrase[] = [
    ...(source && looksLikeData(source.value) ? [checksNothing] : []),
    ...(source?.droppedComments || files.some(([, file]) => file.droppedComments) ? [commentsDropped] : []),
    ...(source?.notes ?? []),
    ...files.flatMap(([path, file]) => file.notes.map((note) => t`In ${path}: ${note}`)),
    ...(version ? await notesOnUnusedFiles(draft, version, context) : []),
  ];
  return withNotes(undefined, notes, context);
}
