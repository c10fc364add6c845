import type { Revision } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { documentNamed, lineOf, signedInRoot } from '../lookup.ts';
import {
  reportErrors,
  reportSaved,
  requireWritable,
  resolveConflicts,
  type ResolveFlags,
  type SaveFlags,
  showChanges,
} from './saving.ts';

type Flags = SaveFlags & ResolveFlags & { role?: string; from?: string[]; dryRun?: boolean };

export async function merge(context: Context, schema: string, name: string, flags: Flags): Promise<void> {
  const { role, from, message, final } = flags;
  const line = requireWritable(
    await lineOf(await documentNamed(await signedInRoot(context), schema, name), role),
  );
  const proposal = await line.follow('merge', { variables: { from } });
  if (!proposal.has('merged'))
    throw new CliError('missing', 'There is nothing to merge.', {
      advice: 'Name roles or revisions with --from.',
    });

  const { values, result } = await resolveConflicts(context, proposal, flags);
  if (!context.flags.json) showChanges(context.err, result.changes);
  if (!flags.dryRun) {
    reportSaved(context, await proposal.submit<Revision>({ ...values, message, final }));
    return;
  }
  context.out.json(context.flags.json ? result : result.content);
  if (!final && result.errors.length > 0 && (await line.follow('schema')).data.validation === 'finals') {
    reportErrors(context, result.errors);
    return;
  }
  const errors = result.errors.map(({ pointer = '', message = '' }) => `${pointer} ${message}`);
  if (errors.length > 0) throw new CliError('invalid', `The result would be refused: ${errors.join(' ')}`);
}
