import { randomUUID } from 'node:crypto';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { readSource } from '../../json/read.ts';
import type { Source } from '../../json/source.ts';
import { stringify } from '../../json/stringify.ts';
import { toYaml } from '../../json/to-yaml.ts';
import type { Json } from '../../json/value.ts';
import type { Context } from './context.ts';
import { Failure } from './failure.ts';

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  source: Source;
}

/** `-` is standard input. */
export const readBytes = ({ io }: Context, name: string): Promise<Buffer> =>
  name === '-' ? buffer(io.stdin) : readFile(resolve(io.cwd, name));

/** Reads JSON or YAML as the server reads an upload. The server judges the depth, which is its setting. */
export async function readSourceFile(context: Context, name: string): Promise<SourceFile> {
  try {
    const bytes = await readBytes(context, name);
    const source = readSource(bytes, { fileName: name, maxDepth: 1000 });
    if (source.droppedComments) context.err.line(`${name}: comments were dropped, since JSON has none.`);
    return { name, bytes, source };
  } catch (error) {
    throw Failure.of(error, { file: { name } });
  }
}

/** The text for a file of this name. */
export const textFor = (name: string, value: Json): string =>
  /\.ya?ml$/i.test(name) ? toYaml(value) : `${stringify(value, 2)}\n`;

/** Replaces a file in one step: a crash leaves the old one whole, and a link there is not followed. */
export async function replaceFile(
  path: string,
  data: string | AsyncIterable<Uint8Array>,
  mode?: number,
): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await writeFile(draft, data, { flag: 'wx', mode });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
