import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { decode } from '../../../json/decode.ts';
import { readSamples } from '../../../json/samples.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { contentOf } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readBytes, readUpload } from '../files.ts';
import { signedInRoot } from '../lookup.ts';
import { spreadsheetFormatOf } from '../transfer/spreadsheets.ts';

/** The JSON, JSON Lines and YAML files in and below a folder, but for those that are hidden or in packages. */
async function filesBelow(context: Context, folder: string): Promise<string[]> {
  const files = [];
  for (const entry of await readdir(resolve(context.io.cwd, folder), { withFileTypes: true })) {
    if (/^\.|^node_modules$/.test(entry.name)) continue;
    const name = join(folder, entry.name);
    if (entry.isDirectory()) files.push(await filesBelow(context, name));
    else if (/\.(?:json[cl]?|ndjson|ya?ml)$/i.test(name)) files.push(name);
  }
  return files.flat().sort();
}

async function samplesAt(context: Context, name: string, isAlone: boolean): Promise<Json[]> {
  try {
    if (name === '-' || !(await stat(resolve(context.io.cwd, name))).isDirectory())
      return readSamples(decode(await readBytes(context, name)), { fileName: name, isAlone });
  } catch (error) {
    throw CliError.from(error, { file: { name } });
  }
  return samplesIn(context, await filesBelow(context, name), false);
}

async function samplesIn(context: Context, names: string[], isAlone: boolean): Promise<Json[]> {
  const samples = [];
  for (const name of names) samples.push(await samplesAt(context, name, isAlone));
  return samples.flat();
}

/** Prints a schema that the documents in the given files and folders all meet. */
export async function infer(context: Context, names: string[]): Promise<void> {
  const sheets = names.filter((name) => spreadsheetFormatOf(name));
  const others = names.filter((name) => !sheets.includes(name));
  const samples = await samplesIn(context, others, names.length === 1);
  if (samples.length + sheets.length === 0)
    throw new CliError('missing', `There are no documents in ${names.join(', ')}.`);

  // Only the server reads spreadsheets, so they are sent as they are.
  const files = await Promise.all(sheets.map((name) => readUpload(context, name)));
  const schemas = (await signedInRoot(context)).follow('schemas');
  const inferred = await schemas.submit<{ samples: number }>(
    { text: stringify(samples), ...(files.length > 0 && { samples: files }) },
    { form: 'infer', type: 'multipart/form-data' },
  );
  const count = inferred.data.samples;
  context.out.json(contentOf(inferred));
  context.err.line(`Inferred from ${count} ${count === 1 ? 'document' : 'documents'}.`);
}
