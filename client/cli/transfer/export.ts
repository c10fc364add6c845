import { resolve } from 'node:path';
import type { JsonObject } from '../../../json/value.ts';
import { parseReceived } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { replaceFile, textFor } from '../files.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import { ExportFolder } from './export-folder.ts';
import { isJsonLines } from './manifest.ts';

/**
 * Splits a stream at line feeds only. Node's readline may also split at characters that JSON allows within a
 * string.
 */
async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string, void> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let open = '';
  for await (const chunk of chunks) {
    const [first = '', ...rest] = decoder.decode(chunk, { stream: true }).split('\n');
    const lines = [open + first, ...rest];
    open = lines.pop() ?? '';
    yield* lines;
  }
  if (open !== '') yield open;
}

async function writeFolder(
  context: Context,
  path: string,
  schema: string,
  lines: AsyncIterable<string>,
): Promise<number> {
  const folder = await ExportFolder.open(path, schema);
  let failed = 0;
  try {
    for await (const line of lines) {
      const record = parseReceived(line) as JsonObject;
      const name = record.get('name') as string;
      await folder.write(name, textFor('.json', record.get('content') ?? null)).catch((error: unknown) => {
        failed++;
        CliError.from(error, { file: { name } }).print(context.err);
      });
    }
  } finally {
    await folder.close();
  }
  return failed;
}

export async function exportSchema(
  context: Context,
  name: string,
  target: string | undefined,
  { role }: { role?: string },
): Promise<void> {
  const { err, out, io } = context;
  const schema = await schemaNamed(await signedInRoot(context), name);
  const { body } = await schema.follow('export', { variables: { role } }).stream();
  let count = 0;

  async function* records(): AsyncGenerator<string, void> {
    try {
      for await (const line of body ? linesOf(body) : []) {
        if (++count % 100 === 1 && (target !== undefined || !out.isTerminal))
          err.progress(`Exporting: ${count}`);
        yield line;
      }
    } catch (cause) {
      throw new CliError('unreachable', `The export was cut off after ${count} documents.`, { cause });
    }
    err.progress();
  }
  async function* bytes() {
    for await (const line of records()) yield Buffer.from(`${line}\n`);
  }

  let failed = 0;
  if (target === undefined || target === '-') await out.copy(bytes());
  else {
    const path = resolve(io.cwd, target);
    if (isJsonLines(target)) await replaceFile(path, bytes());
    else failed = await writeFolder(context, path, schema.data.name, records());
    context.report({ exported: count - failed, failed }, `Exported ${count - failed} to ${target}.`);
  }
  if (count === 0 && role === undefined)
    err.line("No document has a final yet. --role exports a role's newest revisions.");
  if (failed > 0) throw new CliError('failed', `${failed} could not be written.`);
}
