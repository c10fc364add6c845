import { equal } from '../../../json/equal.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { Resource } from '../../core/index.ts';
import type { Line, Merge, Revision } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import { mergeOfUnsaved } from '../work/pull-push.ts';
import { conflictAt, type SyncFlags } from './options.ts';

/** Content to save, with the revisions that it was made from. */
export interface Work {
  content: Json;
  parent: string;
  merged: string[];
}

/** The merge's name for the side that is not saved yet. */
const unsaved = 'unsaved';

/** Merges into the work what was saved in the line and has never reached the file, such as a draft from the workbench. */
export async function mergeWithHead(
  line: Resource<Line>,
  head: string,
  work: Work,
  { prefer }: SyncFlags,
): Promise<Work> {
  const merge = await mergeOfUnsaved(line, work.parent);
  const preview = (resolutions?: Map<string, object>) =>
    merge.submit<Merge>({ text: stringify(work.content), resolutions }, { form: 'preview' });
  let result = await preview();
  const { conflicts, sides } = result.data;
  if (conflicts.length > 0) {
    if (!prefer) throw conflictAt(conflicts, `the line "${line.data.name}"`);
    const choice = prefer === 'file' ? unsaved : sides.find((side) => side.choice !== unsaved)?.choice;
    result = await preview(new Map(conflicts.map(({ pointer }) => [pointer, { choice }])));
  }
  return { ...work, content: contentOf(result), merged: [...work.merged, head] };
}

/** Throws unless the user may save in the line, if need be by reopening it. */
export function assertCanSave(line: Resource<Line>, { reopen }: SyncFlags): void {
  const { name, own, final } = line.data;
  if (!own) throw new CliError('denied', `The file has changed, but you may not save in the line "${name}".`);
  if (!final) return;
  if (!line.form('reopen'))
    throw new CliError(
      'conflict',
      `The file has changed, but the line "${name}" is final, and you may not reopen it.`,
    );
  if (!reopen)
    throw new CliError(
      'conflict',
      `The file has changed, but the line "${name}" is final. --reopen saves it.`,
    );
}

/** Whether a line's head already holds the work, as after a sync that was interrupted once it had saved. */
export const isSaved = (head: Resource<Revision>, { content }: Work, { final }: SyncFlags): boolean =>
  equal(contentOf(head), content) && (head.data.final || !final);

/** Saves work after `head`, and returns the new revision's id. A dry run only has it checked. */
export async function saveWork(
  line: Resource<Line>,
  head: string,
  work: Work,
  flags: SyncFlags,
): Promise<string> {
  const { message, final, dryRun } = flags;
  const values = { text: stringify(work.content), parent: work.parent };
  // The check comes first, so that a final is not reopened for content that is then refused.
  if (dryRun || line.data.final) await line.submit(values, { form: 'validate' });
  if (dryRun) return head;
  if (line.data.final) {
    head = (await line.submit<Revision>({ head, message }, { form: 'reopen' })).data.id;
    line = await line.refresh();
  }
  return (await line.submit<Revision>({ ...values, head, merged: work.merged, message, final })).data.id;
}
