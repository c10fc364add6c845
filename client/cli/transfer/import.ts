import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { parsePointer } from '../../../json/pointer.ts';
import { NetworkError, Problem } from '../../core/index.ts';
import { type SheetOptions, sheetOptionsIn } from '../../sheet-options.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readSourceFile } from '../files.ts';
import { JobError } from '../jobs.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import type { SaveFlags } from '../work/saving.ts';
import { howToGoOn, Importer } from './importer.ts';
import { type Input, inputsAt } from './inputs.ts';
import { isJsonLines } from './manifest.ts';
import { recordAt, type RecordOptions } from './records.ts';
import { spreadsheetFormatOf, spreadsheetTypes } from './spreadsheets.ts';

interface Flags extends RecordOptions, SaveFlags, SheetOptions {
  spreadsheets?: boolean;
  records?: boolean;
  dryRun?: boolean;
  role?: string;
}

/**
 * Runs `work`, and records its error as the failure of one file or record. Server and network errors are
 * rethrown, and end the import.
 */
async function catchRecordError(importer: Importer, file: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (error instanceof Problem || error instanceof NetworkError || error instanceof JobError) throw error;
    importer.reject({ file, message: CliError.from(error).message });
  }
}

async function streamFile(
  { io, err }: Context,
  importer: Importer,
  path: string,
  flags: Flags,
): Promise<void> {
  const { name, content, records } = flags;
  const handle = path === '-' ? undefined : await open(resolve(io.cwd, path));
  const stats = await handle?.stat();
  async function* chunks(): AsyncGenerator<Uint8Array, void> {
    let sent = 0;
    for await (const chunk of (handle?.createReadStream() ?? io.stdin) as AsyncIterable<Buffer>) {
      sent += chunk.length;
      err.progress(
        `Importing ${path}: ${stats?.size ? `${Math.floor((100 * sent) / stats.size)}%` : `${Math.ceil(sent / 1000)} kB`}`,
      );
      yield chunk;
    }
  }
  const upload = { file: path, bytes: chunks(), size: stats?.isFile() ? stats.size : undefined };
  const format = spreadsheetFormatOf(path);
  if (format) {
    const fields = { name, content, ...sheetOptionsIn(flags) };
    await importer.stream({ ...upload, type: spreadsheetTypes[format], fields });
  } else if (records && !isJsonLines(path))
    await importer.stream({
      ...upload,
      type: 'application/json',
      fields: { name: name ?? '/name', content },
    });
  else await importer.stream({ ...upload, type: 'application/jsonl', fields: { name, content } });
}

async function importFile(
  context: Context,
  importer: Importer,
  { path, name }: Input,
  flags: Flags,
): Promise<void> {
  if (
    path === '-' ||
    isJsonLines(path) ||
    spreadsheetFormatOf(path) ||
    (flags.records && !/\.ya?ml$/i.test(path))
  )
    return streamFile(context, importer, path, flags);
  const file = await readSourceFile(context, path);
  if (!flags.records) return importer.add(recordAt(file, '', flags, name));
  const { value } = file.source;
  if (!Array.isArray(value)) throw new CliError('invalid', 'With --records, a file must hold a list.');
  for (const index of value.keys())
    await catchRecordError(importer, path, () => importer.add(recordAt(file, `/${index}`, flags)));
}

export async function importFiles(
  context: Context,
  schema: string,
  paths: string[],
  flags: Flags,
): Promise<void> {
  const { dryRun = false, generateNames, role, final, message } = flags;
  if (final && role === undefined) throw new CliError('usage', '--final needs --role.');
  const inputs = await inputsAt(context, paths, flags);
  parsePointer(flags.content ?? '');
  // In a spreadsheet, --name can also be a header.
  if (!inputs.every(({ path }) => spreadsheetFormatOf(path))) parsePointer(flags.name ?? '');
  if (inputs.length === 0) throw new CliError('missing', 'No JSON, YAML or JSON Lines file was found.');
  const documents = await (await schemaNamed(await signedInRoot(context), schema)).follow('documents');
  const form = documents.form('import');
  if (!form || (role === undefined && !documents.form())) {
    const advice = form && "With --role, changed records are saved in your role's lines.";
    throw new CliError('denied', `You may not add documents to "${schema}".`, { advice });
  }

  const options = { dryRun: flags.dryRun, generateNames, role, final, message };
  const importer = new Importer(context, await context.connect(), form.target, options);
  try {
    for (const [index, input] of inputs.entries()) {
      context.err.progress(`Importing: file ${index + 1} of ${inputs.length}`);
      await catchRecordError(importer, input.path, () => importFile(context, importer, input, flags));
      if (importer.isCancelled) break;
    }
    await importer.flush();
  } catch (error) {
    throw CliError.from(error, { advice: `The import stopped part-way. ${howToGoOn}` });
  } finally {
    context.err.progress();
  }

  const { created, updated, unchanged, invalid, failures } = importer;
  const would = dryRun ? 'would be ' : '';
  const counts = [
    `${created} ${would}created`,
    ...(role === undefined ? [] : [`${updated} ${would}updated`]),
    `${unchanged} unchanged`,
    `${failures.length} failed`,
  ];
  context.report(
    { dryRun, created, updated, unchanged, failed: failures.length, invalid, failures },
    `${counts.join(', ')}.`,
    invalid ? `Let in although they do not meet the schema: ${invalid}.` : undefined,
  );
  if (importer.isCancelled) throw new CliError('failed', 'The import was cancelled.', { advice: howToGoOn });
  if (failures.length > 0) throw new CliError('invalid', 'Not every record could be imported.');
}
