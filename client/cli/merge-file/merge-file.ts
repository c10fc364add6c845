import { realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { Readable } from 'node:stream';
import { decode } from '../../../json/decode.ts';
import { encodeLike } from '../../../json/rewrite/index.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readBytes, replaceFile } from '../files.ts';
import { markDifferences } from './markers.ts';
import { mergeTexts, type TextFile } from './merge-texts.ts';

interface Flags {
  stdout?: boolean;
  schema?: string;
  name?: string;
  markerSize: string;
}

/** A message names no more conflicts than this. The file marks them all. */
const MAX_NAMED = 10;

export async function mergeFile(
  context: Context,
  baseName: string,
  oursName: string,
  theirsName: string,
  flags: Flags,
): Promise<void> {
  if (!/^[1-9]\d{0,2}$/.test(flags.markerSize))
    throw new CliError('usage', '--marker-size takes a whole number from 1 to 999.');
  if (oursName === '-' && !flags.stdout)
    throw new CliError('usage', 'Standard input cannot be written to.', {
      advice: 'Add -p to print the result.',
    });
  const base = await readText(context, baseName);
  const ours = await readText(context, oursName);
  const theirs = await readText(context, theirsName);
  const schema =
    flags.schema === undefined
      ? undefined
      : await (await import('./schema.ts')).readGuide(context, flags.schema);

  const merged = mergeTexts({ base, ours, theirs }, { schema, name: flags.name });
  const text = markDifferences(merged.ours, merged.theirs, Number(flags.markerSize));
  const bytes = encodeLike(ours.bytes, text);
  if (flags.stdout) context.io.stdout.write(bytes);
  else if (text !== ours.text) await overwrite(resolve(context.io.cwd, oursName), bytes);

  const { conflicts } = merged;
  if (conflicts.length === 0) return;
  const more = conflicts.length > MAX_NAMED ? `, and ${conflicts.length - MAX_NAMED} more` : '';
  throw new CliError(
    'conflict',
    `The two sides conflict in ${conflicts.slice(0, MAX_NAMED).join(', ')}${more}.`,
    {
      file: { name: flags.name ?? oursName },
      advice: 'At each marked place, keep one side and delete the markers.',
    },
  );
}

async function readText(context: Context, name: string): Promise<TextFile & { bytes: Uint8Array }> {
  try {
    const bytes = await readBytes(context, name);
    return { name, bytes, text: decode(bytes) };
  } catch (error) {
    throw CliError.from(error, { file: { name } });
  }
}

/** Replaces a file's content. The file keeps its permissions, and a link to it stays a link. */
async function overwrite(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path);
  await replaceFile(target, Readable.from([bytes]), (await stat(target)).mode);
}
