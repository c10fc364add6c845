import { decode } from '../../../json/decode.ts';
import { type Form, Problem, RawJson, type Resource } from '../../core/index.ts';
import { toRawJson } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readBytes, readSourceFile, readUpload } from '../files.ts';
import { showResource } from './show.ts';
import { splitPair, walk } from './steps.ts';

interface SubmitFlags {
  form: string;
  set?: string[];
  setJson?: string[];
  file?: string[];
}

const typeOf = (form: Form | undefined, name: string) =>
  form?.properties.find((field) => field.name === name)?.type;

async function fileValue(
  context: Context,
  form: Form | undefined,
  name: string,
  path: string,
): Promise<unknown> {
  const type = typeOf(form, name);
  if (type === 'file') return readUpload(context, path);
  if (type === 'textarea') return decode(await readBytes(context, path));
  if (type === 'password') return decode(await readBytes(context, path)).replace(/\r?\n$/, '');
  return new RawJson((await readSourceFile(context, path)).source.text);
}

async function valuesFor(
  context: Context,
  form: Form | undefined,
  { set = [], setJson = [], file = [] }: SubmitFlags,
) {
  const values = new Map<string, unknown>(set.map(splitPair));
  for (const [name, json] of setJson.map(splitPair)) values.set(name, toRawJson(json));
  const secrets = form?.properties.filter(({ type }) => type === 'password') ?? [];
  const exposed = secrets.find(({ name }) => values.has(name));
  if (exposed) {
    throw new CliError(
      'usage',
      `"${exposed.name}" is a secret, and other users can see a command's arguments.`,
      {
        advice: 'Leave it out: it is asked for, or read from standard input.',
      },
    );
  }
  for (const [name, path] of file.map(splitPair))
    values.set(name, await fileValue(context, form, name, path));
  for (const { name, prompt = name, required } of secrets) {
    if (required && !values.has(name))
      values.set(name, await context.prompts.askRequired(prompt, { secret: true }));
  }
  return Object.fromEntries(values);
}

export async function submit(context: Context, steps: string[], flags: SubmitFlags): Promise<void> {
  const { chain } = await walk(context, steps);
  const resource = await chain.catch((error: unknown): Resource<unknown> => {
    // An error reply can offer the form: the 410 of a withdrawn resource has "restore".
    if (error instanceof Problem && error.form(flags.form)) return error.resource;
    throw error;
  });
  const values = await valuesFor(context, resource.form(flags.form), flags);
  showResource(context, await resource.submit(values, { form: flags.form }));
}

async function bodyOf(context: Context, path: string, type = 'application/json') {
  return /[/+]json\s*(;|$)/.test(type)
    ? new RawJson((await readSourceFile(context, path)).source.text)
    : readBytes(context, path);
}

export async function send(
  context: Context,
  given: string,
  steps: string[],
  { body: path, type, ifMatch }: { body?: string; type?: string; ifMatch?: string },
): Promise<void> {
  const method = given.toUpperCase();
  if (!['POST', 'PUT', 'PATCH', 'DELETE'].includes(method))
    throw new CliError('usage', `The method is POST, PUT, PATCH or DELETE, not "${given}".`);
  const body = path === undefined ? undefined : await bodyOf(context, path, type);
  const { chain } = await walk(context, steps);
  // Read the resource first, to get the ETag for `If-Match`. One that cannot be read may still accept the write.
  if (method !== 'POST' && ifMatch === undefined) {
    await chain.catch((error: unknown) => {
      if (!(error instanceof Problem && [404, 405, 410].includes(error.status))) throw error;
    });
  }
  showResource(context, await chain.request(method, body, { type, ifMatch }));
}
