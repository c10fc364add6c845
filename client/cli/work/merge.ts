import type { Revision } from '../../resources.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { documentNamed, lineOf, signedIn } from '../places.ts';
import { demandOpen, reportSaved, type SaveFlags, settle, type SettleFlags } from './saving.ts';

type Flags = SaveFlags & SettleFlags & { role?: string; from?: string[]; dryRun?: boolean };

export async function merge(context: Context, schema: string, name: string, flags: Flags): Promise<void> {
  const { role, from, message, final } = flags;
  const line = demandOpen(await lineOf(await documentNamed(await signedIn(context), schema, name), role));
  const proposal = await line.follow('merge', { variables: { from } });
  if (!proposal.has('merged'))
    throw new Failure('missing', 'There is nothing to merge.', {
      advice: 'Name roles or revisions with --from.',
    });

  const { values, result } = await settle(context, proposal, flags);
  if (!flags.dryRun) {
    reportSaved(context, await proposal.submit<Revision>({ ...values, message, final }));
    return;
  }
  context.out.json(context.flags.json ? result : result.content);
  const errors = result.errors.map(({ pointer = '', message = '' }) => `${pointer} ${message}`);
  if (errors.length > 0) throw new Failure('invalid', `The result would be refused: ${errors.join(' ')}`);
}
