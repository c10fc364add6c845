import { encodingOf } from '../../../../json/decode.ts';
import { t } from '../../../../language/phrase.ts';
import { invalidField } from '../../errors.ts';
import { decodeStream } from '../decoding.ts';
import { firstBytes, type SheetFile } from './sheet.ts';

/** What Excel writes for Western languages, unless it is asked for UTF-8. */
export const windowsEncoding = 'windows-1252';

/** What other scripts and code pages look like when they are read as Windows-1252. */
const misreadAsWindows = /[\u0080-\u009f]|[À-ÿ]{5}|\p{Ll}[‚ƒ„†‡ˆ‰ŠŒŽŸ¡¢£¤¥¦§¨©¬¯±³¶¸¹¼¾¿]\p{L}/u;
const beyondAscii = /[^\0-\x7f\p{Surrogate}]/u;

async function survey(file: SheetFile, encoding: string | undefined, pattern: RegExp) {
  let [isValid, matches] = [true, false];
  let carried = '';
  for await (const part of decodeStream(file.chunks(), encoding)) {
    // UTF-16 can be cut between the halves of a pair, so the first half waits for the next part.
    const whole = carried + part;
    carried = /[\ud800-\udbff]$/.test(whole.slice(-1)) ? whole.slice(-1) : '';
    const text = whole.slice(0, whole.length - carried.length);
    isValid &&= text.isWellFormed();
    matches ||= pattern.test(text);
  }
  return { isValid: isValid && carried === '', matches };
}

/**
 * The encoding of a text file: the one that its first bytes reveal, else the declared one, else UTF-8, else
 * Windows-1252 if the file reads plausibly so. The whole file is checked before any of it is imported.
 */
export async function encodingOfSheet(file: SheetFile, declared: string | undefined): Promise<string> {
  const encoding = encodingOf(await firstBytes(file), declared);
  const { isValid, matches: hasValidAccents } = await survey(file, encoding, beyondAscii);
  if (isValid) return encoding;
  if (declared === undefined && encoding === 'utf-8' && !hasValidAccents) {
    const { isValid, matches } = await survey(file, windowsEncoding, misreadAsWindows);
    if (isValid && !matches) return windowsEncoding;
  }
  throw invalidField(
    'encoding',
    t`The file is not valid ${encoding.toUpperCase()}. Save it as UTF-8, or name its “encoding”, such as windows-1250.`,
  );
}
