import { Problem } from '../../core/index.ts';
import type { Schema, Version } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readSourceFile } from '../files.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import { schemaFileFields } from './schema-files.ts';
import { reportNotes } from '../notes.ts';

type ReviewSettings = Partial<Pick<Schema, 'review' | 'validation'>>;

interface Settings extends ReviewSettings {
  role?: string[];
  decider?: string;
  blind?: boolean;
  rename?: string;
}

interface Notes {
  notes?: string[];
}

const open = async (context: Context, name: string) => schemaNamed(await signedInRoot(context), name);

/** Blind editors each give their own answer, and combining would take one's change over another's kept value. */
function suggestAdjudication(context: Context, { name, review }: Schema, given: Settings): void {
  if (!given.blind || given.review !== undefined || review === 'adjudicate') return;
  context.err.line(
    `In blind work you probably want to see every place where the editors differ. For that, run "recension schema set" on "${name}" with --review adjudicate.`,
  );
}

function printNotes(context: Context, { notes = [] }: Notes): void {
  for (const note of notes) context.err.line(note);
}

export async function add(context: Context, name: string, path: string, settings: Settings): Promise<void> {
  const { role: roles, decider, blind, review, validation } = settings;
  const file = await readSourceFile(context, path);
  const schemas = (await signedInRoot(context)).follow('schemas');
  const { data } = await schemas
    .submit<Schema & Notes>({
      name,
      text: file.source.text,
      ...(await schemaFileFields(context, file)),
      roles,
      decider,
      blind,
      review,
      validation,
    })
    .catch((error: unknown) => {
      throw CliError.from(error, { file });
    });
  printNotes(context, data);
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
  { confirm, review, validation }: ReviewSettings & { confirm?: boolean },
): Promise<void> {
  const file = await readSourceFile(context, path);
  const schema = await open(context, name);
  const { data } = await schema
    .submit<Version & Notes>({ text: file.source.text, ...(await schemaFileFields(context, file)), confirm })
    .catch((error: unknown) => {
      const breaksContent = error instanceof Problem && error.status === 409 && !confirm;
      throw CliError.from(
        error,
        breaksContent ? { advice: 'To make this version all the same, add --confirm.' } : { file },
      );
    });
  if (review ?? validation)
    await (await schema.refresh()).submit({ review, validation }, { form: 'settings' });
  printNotes(context, data);
  context.report(data, `The schema "${schema.data.name}" is at version ${data.number}.`);
  reportNotes(context, data);
}

export async function set(context: Context, name: string, settings: Settings): Promise<void> {
  const { rename, role: roles, decider, blind, review, validation } = settings;
  const { data } = await (
    await open(context, name)
  ).submit<Schema>({ name: rename, roles, decider, blind, review, validation }, { form: 'settings' });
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
