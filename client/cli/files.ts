import { randomUUID } from 'node:crypto';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { readSource } from '../../json/read.ts';
import type { Source } from '../../json/source.ts';
import { stringify } from '../../json/stringify.ts';
import { toYaml } from '../../json/to-yaml.ts';
import type { Json } from '../../json/value.ts';
import { CliError } from './cli-error.ts';
import type { Context } from './context.ts';

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  source: Source;
}

/** Reads a file, or standard input if the name is `-`. */
export const readBytes = ({ io }: Context, name: string): Promise<Buffer> =>
  name === '-' ? buffer(io.stdin) : readFile(resolve(io.cwd, name));

/** Reads a JSON or YAML file as the server would read an upload. The depth limit is left to the server's setting. */
export async function readSourceFile(context: Context, name: string): Promise<SourceFile> {
  try {
    const bytes = await readBytes(context, name);
    const source = readSource(bytes, { fileName: name, maxDepth: 1000 });
    if (source.droppedComments) context.err.line(`${name}: comments were dropped, since JSON has none.`);
    return { name, bytes, source };
  } catch (error) {
    throw CliError.from(error, { file: { name } });
  }
}

/** Serialises a value as YAML or as indented JSON, according to the file name's extension. */
export const textFor = (name: string, value: Json): string =>
  /\.ya?ml$/i.test(name) ? toYaml(value) : `${stringify(value, 2)}\n`;

/**
 * Writes a file atomically, by renaming a temporary one. A crash leaves the old file intact, and a symbolic link
 * at `path` is replaced and not followed.
 */
export async function replaceFile(
  path: string,
  data: string | AsyncIterable<Uint8Array>,
  mode?: number,
): Promise<void> {
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, data, { flag: 'wx', mode });
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
