import { t } from '../../../language/phrase.ts';
import type { Upload } from '../../framework/input.ts';
import { ApiError } from '../../model/errors.ts';
import type { Spreadsheet } from '../../model/transfer/sheets/table.ts';

export type FileInfo = Pick<Upload, 'fileName' | 'mediaType' | 'charset'>;
export type FileType = Spreadsheet['type'] | 'json' | 'jsonl';

const types: [FileType, extension: RegExp, mediaType: RegExp][] = [
  ['jsonl', /\.(?:jsonl|ndjson)$/i, /^application\/(?:x-)?(?:jsonl|ndjson|jsonlines)$/],
  ['json', /\.jsonc?$/i, /^application\/json$/],
  ['csv', /\.csv$/i, /^(?:text|application)\/(?:x-)?csv$/],
  ['tsv', /\.(?:tsv|tab)$/i, /^text\/tab-separated-values$/],
  ['xlsx', /\.xls[xm]$/i, /^application\/vnd\.openxmlformats-officedocument\.spreadsheetml\.sheet$/],
];

export const unsupported = (what: string): ApiError =>
  new ApiError(
    'unsupported-media-type',
    t`An import takes JSON Lines, a JSON array, CSV, TSV or xlsx, not “${what}”.`,
  );

/** The type that a file's name or media type claims. The name wins, since browsers guess the other from it. */
export const declaredType = ({ fileName = '', mediaType = '' }: FileInfo): FileType | undefined =>
  (types.find(([, extension]) => extension.test(fileName)) ??
    types.find(([, , pattern]) => pattern.test(mediaType)))?.[0];

/** Whether a text that nothing names is a table: it has a delimiter, and no line starts as JSON records do. */
export const looksLikeTable = (head: string): boolean =>
  /[,;\t]/.test(head) && !/^\s*[[/]/.test(head) && !/^[ \t\ufeff]*\{/m.test(head);

/** The type of a file, by its first bytes where they tell, since people rename files. */
export function typeOfFile(info: FileInfo, start: Uint8Array): FileType {
  const { fileName = '' } = info;
  if (/\.(?:ya?ml|ods|zip|gz)$/i.test(fileName)) throw unsupported(fileName);
  const head = Buffer.from(start).toString('latin1');
  if (head.startsWith('PK\x03\x04')) return 'xlsx';
  if (head.startsWith('\xD0\xCF\x11\xE0')) {
    throw new ApiError(
      'unsupported-media-type',
      t`This is an old xls workbook, or one with a password. Save it as xlsx without one, or as CSV.`,
    );
  }
  const declared = declaredType(info);
  // A byte-order mark and the zeros of UTF-16 are left out, so that the first character shows.
  const isTable = looksLikeTable(head.replace(/^[\xBB\xBF\xEF\xFE\xFF]+/, '').replaceAll('\0', ''));
  return declared === undefined || declared === 'xlsx'
    ? isTable && !head.includes('\0\0')
      ? 'csv'
      : (declared ?? 'json')
    : declared;
}
