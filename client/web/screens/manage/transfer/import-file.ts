import { JsonError } from '../../../../../json/error.ts';
import { type Resource, stringifyJson } from '../../../../core/index.ts';
import type { ImportReport } from '../../../../resources.ts';
import type { SheetOptions } from '../../../../sheet-options.ts';
import { isYaml, readSourceFile, stemOf } from '../../../components/forms/files.ts';
import { tr } from '../../../language.ts';

/** Apart from `isDocumentPerFile`, these are fields of the form `import`. */
export interface ImportOptions extends SheetOptions {
  /** Whether a file is one document, named after it, and not a list of records. */
  isDocumentPerFile?: boolean;
  name?: string;
  content?: string;
  generateNames?: boolean;
  role?: string;
  final?: boolean;
  dryRun?: boolean;
}

export const isSpreadsheet = ({ name }: File): boolean => /\.(csv|tsv|tab|xls[xm]?)$/i.test(name);

const isJsonLines = ({ name }: File) => /\.(jsonl|ndjson)$/i.test(name);

/** Guesses, from its name and first bracket, whether a file is one document or a list of records. */
export async function looksLikeOneDocument(file: File): Promise<boolean> {
  if (isYaml(file)) return true;
  return !isJsonLines(file) && !isSpreadsheet(file) && /^[^[{]*\{/.test(await file.slice(0, 1024).text());
}

/**
 * Estimates a file's number of records. Undefined except for JSON Lines, which can be counted without
 * parsing.
 */
export async function countRecords(file: File): Promise<number | undefined> {
  if (!isJsonLines(file)) return undefined;
  const reader = file.stream().getReader();
  let count = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    for (let at = -1; (at = part.value.indexOf(0x0a, at + 1)) >= 0;) count++;
  }
  return Math.max(count, 1);
}

/**
 * Imports a file that is one document. It is wrapped as a record, so that dry runs and repeated imports work
 * as for any other file.
 */
async function importOne(
  documents: Resource<unknown>,
  file: File,
  fields: ImportOptions,
  signal: AbortSignal,
) {
  const source = await readSourceFile(file);
  const text = `{"name":${stringifyJson(stemOf(file))},"content":${source.text}}`;
  // Upload the record as a file, since text fields have a lower size limit.
  const values = { ...fields, file: new File([text], 'record.jsonl'), name: '/name', content: '/content' };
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
  { isDocumentPerFile, ...fields }: ImportOptions,
  signal: AbortSignal,
): Promise<ImportReport> {
  if (!isDocumentPerFile || isSpreadsheet(file)) {
    return (await documents.submit<ImportReport>({ ...fields, file }, { form: 'import', signal })).data;
  }
  return importOne(documents, file, fields, signal).catch((error: unknown) => {
    if (!(error instanceof JsonError)) throw error;
    const failure = { line: error.line ?? 1, message: tr(error.phrase) };
    return { dryRun: fields.dryRun ?? false, created: 0, unchanged: 0, failed: 1, failures: [failure] };
  });
}
