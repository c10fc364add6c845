import { hash, randomUUID } from 'node:crypto';
import { chmod, lstat, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { JsonError } from '../../json/error.ts';
import { readSource } from '../../json/read.ts';
import { rewriteBytes } from '../../json/rewrite/index.ts';
import type { Source } from '../../json/source.ts';
import { stringify } from '../../json/stringify.ts';
import { toYaml } from '../../json/to-yaml.ts';
import type { Json } from '../../json/value.ts';
import { translate } from '../../language/phrase.ts';
import { CliError, ifPresent } from './cli-error.ts';
import type { Context } from './context.ts';

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  source: Source;
}

/** Reads a file, or standard input if the name is `-`. */
export const readBytes = ({ io }: Context, name: string): Promise<Buffer> =>
  name === '-' ? buffer(io.stdin) : readFile(resolve(io.cwd, name));

/** Reads a file as the value of a form's file field. */
export const readUpload = async (context: Context, name: string): Promise<File> =>
  new File([new Uint8Array(await readBytes(context, name))], basename(name));

/** Parses a file as the server would parse an upload. The depth limit is left to the server's setting. */
export const parseFile = (name: string, bytes: Uint8Array): Source =>
  readSource(bytes, { fileName: name, maxDepth: 1000 });

/** The value in a file's bytes, or undefined if they are not valid JSON or YAML. */
export function valueIn(name: string, bytes: Uint8Array): Json | undefined {
  try {
    return parseFile(name, bytes).value;
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

/** A digest of content, which a file's layout, comments, line ends and encoding do not change. */
export const contentDigest = (value: Json): string => hash('sha256', stringify(value), 'base64url');

/** Says which values were not read as they are spelled, such as `01234` in YAML. */
export function printNotes({ err }: Context, name: string, { notes }: Source): void {
  for (const note of notes) err.line(`${name}:`, translate(note));
}

/** Reads a JSON or YAML file whose content is to be sent to the server. */
export async function readSourceFile(context: Context, name: string): Promise<SourceFile> {
  try {
    const bytes = await readBytes(context, name);
    const source = parseFile(name, bytes);
    if (source.droppedComments) context.err.line(`${name}: comments were dropped, since JSON has none.`);
    printNotes(context, name, source);
    return { name, bytes, source };
  } catch (error) {
    throw CliError.from(error, { file: { name } });
  }
}

/** Serialises a value as YAML or as indented JSON, according to the file name's extension. */
export const textFor = (name: string, value: Json): string =>
  /\.ya?ml$/i.test(name) ? toYaml(value) : `${stringify(value, 2)}\n`;

/** The bytes of a file that holds `value`. If its `old` bytes are valid, they are edited and keep their layout. */
export const bytesFor = (name: string, value: Json, old?: Uint8Array): Uint8Array =>
  old && valueIn(name, old) !== undefined
    ? rewriteBytes(old, value, { fileName: name })
    : Buffer.from(textFor(name, value));

/**
 * Writes a file atomically, by renaming a temporary one. A crash leaves the old file intact, and a symbolic link
 * at `path` is replaced and not followed. Without a `mode`, a file keeps its permissions.
 */
export async function replaceFile(
  path: string,
  data: string | Uint8Array | AsyncIterable<Uint8Array>,
  mode?: number,
): Promise<void> {
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, data, { flag: 'wx', mode });
    const old = mode === undefined ? await ifPresent(lstat(path)) : undefined;
    if (old?.isFile()) await chmod(temporary, old.mode);
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
