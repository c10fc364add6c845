import { asJob } from '../../job.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { followJob } from '../jobs.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import { counted } from './work-list.ts';

interface Flags {
  where?: string[];
  document?: string[];
  nameContains?: string;
  message?: string;
  dryRun?: boolean;
}

interface Counts {
  accepted: number;
  left: number;
  dryRun: boolean;
}

export async function accept(context: Context, name: string, flags: Flags): Promise<void> {
  const { where, document, nameContains: q, message, dryRun } = flags;
  // The server takes a blank filter, such as an unset shell variable, for none, and would accept everything.
  if ([where, document, q].flat().some((filter) => filter?.trim() === ''))
    throw new CliError('usage', 'A filter is blank. Leave it out to accept all documents.');

  const schema = await schemaNamed(await signedInRoot(context), name);
  const form = schema.form('accept');
  if (!form) throw new CliError('denied', `You may not accept the documents of "${schema.data.name}".`);
  if (where && !form.properties.some((field) => field.name === 'where'))
    throw new CliError('usage', 'This server cannot accept by --where.');

  const request = schema.submit({ where, document, q, message, dryRun }, { form: 'accept', headers: asJob });
  const { result, failure } = await followJob<Counts>(context, request, 'Run the command again to go on.');
  if (result) {
    const verb = result.dryRun ? 'Would accept' : 'Accepted';
    context.report(
      result,
      `${verb} ${counted(result.accepted, 'document')}, with ${result.left} left for review.`,
    );
  }
  if (failure) throw failure;
}
