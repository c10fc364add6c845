import { Problem } from '../../core/index.ts';
import type { Schema, Version } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readSourceFile } from '../files.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import { reportMigration, runMigration } from '../queue/migration.ts';
import { schemaFileFields } from './schema-files.ts';
import { reportNotes } from '../notes.ts';

/** The settings that `add`, `update` and `set` all take. */
interface SharedSettings extends Partial<Pick<Schema, 'review' | 'validation'>> {
  separateDuties?: boolean;
  public?: boolean;
  reader?: string[];
  column?: string[];
  /** `--no-readers` and `--no-columns` make these false. */
  readers?: boolean;
  columns?: boolean;
}

interface Settings extends SharedSettings {
  role?: string[];
  decider?: string;
  blind?: boolean;
  rename?: string;
}

interface UpdateFlags extends SharedSettings {
  confirm?: boolean;
  migration?: string;
  migrateFinals?: boolean;
}

const open = async (context: Context, name: string) => schemaNamed(await signedInRoot(context), name);

/** Blind editors each give their own answer, and combining would take one's change over another's kept value. */
function suggestAdjudication(context: Context, { name, review }: Schema, given: Settings): void {
  if (!given.blind || given.review !== undefined || review === 'adjudicate') return;
  context.err.line(
    `In blind work you probably want to see every place where the editors differ. For that, run "recension schema set" on "${name}" with --review adjudicate.`,
  );
}

const settingValues = (flags: Settings) => ({
  roles: flags.role,
  decider: flags.decider,
  blind: flags.blind,
  review: flags.review,
  validation: flags.validation,
  separateDuties: flags.separateDuties,
  public: flags.public,
  readers: flags.reader ?? (flags.readers === false ? [] : undefined),
  columns: flags.column ?? (flags.columns === false ? [] : undefined),
});

export async function add(context: Context, name: string, path: string, settings: Settings): Promise<void> {
  const file = await readSourceFile(context, path);
  const schemas = (await signedInRoot(context)).follow('schemas');
  const { data } = await schemas
    .submit<Schema>({
      name,
      text: file.source.text,
      ...(await schemaFileFields(context, file)),
      ...settingValues(settings),
    })
    .catch((error: unknown) => {
      throw CliError.from(error, { file });
    });
  context.report(data, `Added the schema "${data.name}".`);
  reportNotes(context, data);
  suggestAdjudication(context, data, settings);
}

export async function show(context: Context, name: string): Promise<void> {
  context.out.json(contentOf(await open(context, name)));
}

export async function update(
  context: Context,
  name: string,
  path: string,
  flags: UpdateFlags,
): Promise<void> {
  const { confirm, migrateFinals } = flags;
  if (migrateFinals && flags.migration === undefined)
    throw new CliError('usage', '--migrate-finals needs --migration.', {
      advice: 'For the migration of the present version, run "recension schema migrate --finals".',
    });
  const file = await readSourceFile(context, path);
  const patch = flags.migration === undefined ? undefined : await readSourceFile(context, flags.migration);
  const schema = await open(context, name);
  const values = { text: file.source.text, ...(await schemaFileFields(context, file)), confirm };
  const explain = (error: unknown): never => {
    const breaksContent = error instanceof Problem && error.status === 409 && !confirm;
    throw CliError.from(
      error,
      breaksContent ? { advice: 'To make this version all the same, add --confirm.' } : { file },
    );
  };
  const migration =
    patch &&
    (await runMigration(context, schema, { ...values, migration: patch.source.text, migrateFinals }).catch(
      explain,
    ));
  const { data } = migration
    ? await (await schema.refresh()).follow('latest-version')
    : await schema.submit<Version>(values).catch(explain);

  const settings = settingValues(flags);
  if (Object.values(settings).some((value) => value !== undefined))
    reportNotes(context, (await (await schema.refresh()).submit(settings, { form: 'settings' })).data);
  context.report(
    { ...data, migration: migration?.result },
    `The schema "${schema.data.name}" is at version ${data.number}.`,
  );
  reportNotes(context, data);
  if (migration) reportMigration(context, migration);
}

export async function set(context: Context, name: string, settings: Settings): Promise<void> {
  const { data } = await (
    await open(context, name)
  ).submit<Schema>({ name: settings.rename, ...settingValues(settings) }, { form: 'settings' });
  context.report(data, `Changed the schema "${data.name}".`);
  reportNotes(context, data);
  suggestAdjudication(context, data, settings);
}

export async function remove(context: Context, name: string): Promise<void> {
  const schema = await open(context, name);
  await schema.submit({}, { form: 'delete' });
  context.report(
    { id: schema.data.id, name: schema.data.name },
    `Withdrew the schema "${schema.data.name}".`,
  );
}
