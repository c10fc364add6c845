import { t } from '../../language/phrase.ts';
import type { Cursor } from '../model/paging.ts';
import { ApiError } from '../model/errors.ts';

export const writeCursor = ({ backwards, key = [] }: Cursor): string =>
  Buffer.from(JSON.stringify([backwards, ...key])).toString('base64url');

function decode(text: string): unknown {
  try {
    return JSON.parse(Buffer.from(text, 'base64url').toString());
  } catch {
    return undefined;
  }
}

export function readCursor(text: string): Cursor {
  const decoded = decode(text);
  const [backwards, ...key] = Array.isArray(decoded) ? (decoded as unknown[]) : [];
  const isKeyPart = (part: unknown): part is string | number =>
    typeof part === 'string' || Number.isSafeInteger(part);
  if (typeof backwards === 'boolean' && key.every(isKeyPart))
    return { backwards, key: key.length > 0 ? key : undefined };
  throw new ApiError(
    'malformed',
    t`This is not a cursor that the server made. Start again from the first page.`,
  );
}
