import type { Json } from '../../../json/value.ts';
import type { Upload } from '../../framework/input.ts';
import type { Settings } from '../../model/settings.ts';
import { declaredType } from './file-types.ts';
import { Spool } from './spool.ts';

/** The rows of an uploaded CSV, TSV or xlsx file as sample documents. Undefined for any other file. */
export async function samplesInSpreadsheet(upload: Upload, settings: Settings): Promise<Json[] | undefined> {
  const type = declaredType(upload);
  if (type === undefined || type === 'json' || type === 'jsonl') return undefined;
  const { sheetSamples } = await import('../../model/transfer/sheets/samples.ts');
  const file = new Spool();
  try {
    await file.write(upload.bytes);
    return await sheetSamples({ file, type, charset: upload.charset }, settings);
  } finally {
    await file.close();
  }
}
