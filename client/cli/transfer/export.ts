import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { equal } from '../../../json/equal.ts';
import type { Json, JsonObject } from '../../../json/value.ts';
import type { Resource } from '../../core/index.ts';
import type { Revision, Schema } from '../../resources.ts';
import { contentOf, parseReceived } from '../../state.ts';
import { CliError, ifPresent } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { replaceFile } from '../files.ts';
import { ExportFolder } from './export-folder.ts';
import { download, openSource, type SourceFlags, splitLines } from './export-source.ts';
import { isJsonLines } from './manifest.ts';
import { countWorkbookRows, spreadsheetFormatOf, spreadsheetTypes } from './spreadsheets.ts';

interface Flags extends SourceFlags {
  force?: boolean;
  detail?: boolean;
  where?: string[];
}

const [QUOTE, LINE_FEED] = [34, 10];

/** Whether a document ever had this content, in a revision that the user may see. */
async function wasRevision(schema: Resource<Schema>, name: string, value: Json): Promise<boolean> {
  const revisions = schema.follow('documents').find(name).follow('revisions');
  for await (const revision of revisions
    .follow('search', { variables: { view: 'detail' } })
    .items<Revision>())
    if (equal(contentOf(revision), value)) return true;
  return false;
}

/** Writes a file for each record, and returns the errors of those that could not be written. */
async function writeFolder(
  context: Context,
  folder: ExportFolder,
  lines: AsyncIterable<string>,
): Promise<CliError[]> {
  const failures: CliError[] = [];
  try {
    for await (const line of lines) {
      const record = parseReceived(line) as JsonObject;
      const name = record.get('name') as string;
      await folder.write(name, record.get('content') ?? null).catch((error: unknown) => {
        const failure = CliError.from(error, { file: { name } });
        failures.push(failure);
        failure.print(context.err);
      });
    }
  } finally {
    await folder.close();
  }
  return failures;
}

export async function exportSchema(
  context: Context,
  name: string,
  target = '-',
  flags: Flags,
): Promise<void> {
  const { err, out, io } = context;
  const source = await openSource(context, name, flags);
  const { schema } = source;
  const variables = { view: flags.detail ? 'detail' : undefined, where: flags.where };
  let count = 0;
  const showProgress = () => {
    if (target !== '-' || !out.isTerminal) err.progress(`Exporting: ${count}`);
  };

  async function* records(): AsyncGenerator<string, void> {
    for await (const line of splitLines(download(source, { variables }))) {
      if (++count % 100 === 1) showProgress();
      yield line;
    }
    err.progress();
  }
  async function* jsonLines() {
    for await (const line of records()) yield Buffer.from(`${line}\n`);
  }
  async function* delimited(accept: string) {
    let [rows, isQuoted] = [0, false];
    for await (const chunk of download(source, { accept, variables })) {
      for (const byte of chunk) {
        if (byte === QUOTE) isQuoted = !isQuoted;
        else if (byte === LINE_FEED && !isQuoted) count = rows++; // The first row is the header.
      }
      showProgress();
      yield chunk;
    }
    err.progress();
  }

  let failures: CliError[] = [];
  if (target === '-') await out.copy(jsonLines());
  else {
    const path = resolve(io.cwd, target);
    const isFolder = (await ifPresent(stat(path)))?.isDirectory() ?? false;
    const format = isFolder ? undefined : spreadsheetFormatOf(target);
    if (isJsonLines(target)) await replaceFile(path, jsonLines());
    else if (format === 'xlsx') {
      await replaceFile(path, download(source, { accept: spreadsheetTypes.xlsx, variables }));
      count = await countWorkbookRows(path);
    } else if (format) await replaceFile(path, delimited(spreadsheetTypes[format]));
    else {
      const folder = await ExportFolder.open(path, schema.data.name, {
        force: flags.force,
        wasRevision: async (document, value) =>
          schema.has('documents') && wasRevision(schema, document, value),
      });
      failures = await writeFolder(context, folder, records());
    }
    const exported = count - failures.length;
    context.report({ exported, failed: failures.length }, `Exported ${exported} to ${target}.`);
  }
  if (count === 0 && flags.role === undefined && !source.isReadOnly && !flags.where)
    err.line("No document has a final yet. --role exports a role's newest revisions.");
  if (failures.length === 0) return;
  const message = `${failures.length} could not be written.`;
  if (failures.some(({ kind }) => kind !== 'conflict')) throw new CliError('failed', message);
  throw new CliError('conflict', message, {
    advice: '"recension sync" takes edited files to the server, and --force overwrites them.',
  });
}
