import { JsonError } from '../../../../../json/error.ts';
import { type Resource, stringifyJson } from '../../../../core/index.ts';
import type { ImportReport } from '../../../../resources.ts';
import { tr } from '../../../language.ts';
import { isYaml, sourceIn, stemOf } from '../../../components/forms/files.ts';

export interface ImportOptions {
  /** Whether a file is one document, named after it, and not a list of records. */
  isOneEach: boolean;
  name: string;
  content: string;
  dryRun: boolean;
}

const isLines = ({ name }: File) => /\.(jsonl|ndjson)$/i.test(name);

/** A guess from the file's name and its first bracket. */
export async function looksLikeOneDocument(file: File): Promise<boolean> {
  if (isYaml(file)) return true;
  return !isLines(file) && /^[^[{]*\{/.test(await file.slice(0, 1024).text());
}

/** About how many records a file has. Only JSON Lines can be counted without being parsed. */
export async function recordsIn(file: File): Promise<number | undefined> {
  if (!isLines(file)) return undefined;
  const reader = file.stream().getReader();
  let count = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    for (let at = -1; (at = part.value.indexOf(0x0a, at + 1)) >= 0;) count++;
  }
  return Math.max(count, 1);
}

/** Goes as a record too, so that it can be checked first, or sent again, like any other. */
async function importOne(documents: Resource<unknown>, file: File, dryRun: boolean, signal: AbortSignal) {
  const source = await sourceIn(file);
  const text = `{"name":${stringifyJson(stemOf(file))},"content":${source.text}}`;
  // As a file, since a form's text has a lower limit on its size.
  const values = { file: new File([text], 'record.jsonl'), name: '/name', content: '/content', dryRun };
  const { data } = await documents.submit<ImportReport>(values, { form: 'import', signal });
  const failures = data.failures.map((failure) => ({
    ...failure,
    errors: failure.errors?.map(({ pointer, message }) => ({
      pointer,
      message,
      ...source.locate(pointer ?? ''),
    })),
  }));
  return { ...data, failures };
}

export async function importFile(
  documents: Resource<unknown>,
  file: File,
  { isOneEach, name, content, dryRun }: ImportOptions,
  signal: AbortSignal,
): Promise<ImportReport> {
  if (!isOneEach) {
    return (await documents.submit<ImportReport>({ name, content, dryRun, file }, { form: 'import', signal }))
      .data;
  }
  return importOne(documents, file, dryRun, signal).catch((error: unknown) => {
    if (!(error instanceof JsonError)) throw error;
    const failure = { line: error.line ?? 1, message: tr(error.phrase) };
    return { dryRun, created: 0, unchanged: 0, failed: 1, failures: [failure] };
  });
}
