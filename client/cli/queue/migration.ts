import type { Resource, Values } from '../../core/index.ts';
import { asJob } from '../../job.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { followJob, type Outcome } from '../jobs.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import { reportNotes, warn } from '../notes.ts';

interface Report {
  migrated: number;
  pending: number;
  unchanged: number;
  skipped: number;
  finals: number;
  lines: { document: string; role: string; message: string }[];
}

export function runMigration(context: Context, resource: Resource<unknown>, values: Values, form?: string) {
  const flag = values.migrateFinals || form === 'finals' ? ' --finals' : '';
  const advice = `"recension schema migrate${flag}" goes on with it.`;
  return followJob<Report>(context, resource.submit(values, { form, headers: asJob }), advice);
}

/** Prints how far a migration came, and throws if it was cut short. */
export function reportMigration(context: Context, { result, failure }: Outcome<Report>): void {
  if (result) reportNotes(context, result);
  else if (!failure) warn(context, 'No migration was run.');
  if (result && !context.flags.json) {
    const { migrated, unchanged, skipped, pending, finals, lines } = result;
    context.out.line(
      `Lines: ${migrated} migrated, ${unchanged} unchanged, ${skipped} skipped, ${pending} pending, ${finals} left as finals.`,
    );
    context.err.table(lines.map(({ document, role, message }) => [`  ${document}`, role, message]));
  }
  if (failure) throw failure;
}

/** Resumes the migration of a schema's newest version. */
export async function migrate(
  context: Context,
  name: string,
  { finals }: { finals?: boolean },
): Promise<void> {
  const version = await (await schemaNamed(await signedInRoot(context), name)).follow('latest-version');
  if (!version.has('migration'))
    throw new CliError('missing', `The newest version of "${name}" has no migration that you may run.`);
  const migration = await version.follow<Report>('migration');
  const { pending, finals: finalsLeft } = migration.data;
  const form = finals && finalsLeft > 0 ? 'finals' : pending > 0 ? 'default' : undefined;
  const outcome = form ? await runMigration(context, migration, {}, form) : { result: migration.data };
  if (context.flags.json) context.out.json(outcome.result ?? null);
  reportMigration(context, outcome);
}
