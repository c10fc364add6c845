import { Problem } from '../../core/index.ts';
import type { Schema, Version } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readSourceFile } from '../files.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';

interface Settings {
  role?: string[];
  decider?: string;
  blind?: boolean;
  rename?: string;
}

const open = async (context: Context, name: string) => schemaNamed(await signedInRoot(context), name);

export async function add(
  context: Context,
  name: string,
  path: string,
  { role: roles, decider, blind }: Settings,
): Promise<void> {
  const file = await readSourceFile(context, path);
  const schemas = (await signedInRoot(context)).follow('schemas');
  const { data } = await schemas
    .submit<Schema>({ name, text: file.source.text, roles, decider, blind })
    .catch((error: unknown) => {
      throw CliError.from(error, { file });
    });
  context.report(data, `Added the schema "${data.name}".`);
}

export async function show(context: Context, name: string): Promise<void> {
  context.out.json(contentOf(await open(context, name)));
}

export async function update(
  context: Context,
  name: string,
  path: string,
  { confirm }: { confirm?: boolean },
): Promise<void> {
  const file = await readSourceFile(context, path);
  const schema = await open(context, name);
  const { data } = await schema
    .submit<Version>({ text: file.source.text, confirm })
    .catch((error: unknown) => {
      const breaksContent = error instanceof Problem && error.status === 409 && !confirm;
      throw CliError.from(
        error,
        breaksContent ? { advice: 'To make this version all the same, add --confirm.' } : { file },
      );
    });
  context.report(data, `The schema "${schema.data.name}" is at version ${data.number}.`);
}

export async function set(
  context: Context,
  name: string,
  { rename, role: roles, decider, blind }: Settings,
): Promise<void> {
  const { data } = await (
    await open(context, name)
  ).submit<Schema>({ name: rename, roles, decider, blind }, { form: 'settings' });
  context.report(data, `Changed the schema "${data.name}".`);
}

export async function remove(context: Context, name: string): Promise<void> {
  const schema = await open(context, name);
  await schema.submit({}, { form: 'delete' });
  context.report(
    { id: schema.data.id, name: schema.data.name },
    `Withdrew the schema "${schema.data.name}".`,
  );
}
