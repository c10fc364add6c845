import { JsonNumber } from '../../../../json/value.ts';
import type { SheetOptions } from './sheet.ts';

type Readings = Partial<Record<NonNullable<SheetOptions['decimal']>, JsonNumber>>;

const spelling = (mark: string, separator: string) =>
  new RegExp(
    `^(?<sign>[-+−]?)(?<whole>\\d*|[1-9]\\d{0,2}(?:[${separator} \u00a0\u202f'’]\\d{3})+)(?:[${mark}](?<fraction>\\d*))?(?<exponent>e[-+]?\\d+)?$`,
    'i',
  );
const [withPoint, withComma] = [spelling('.', ','), spelling(',', '.')];

function read(pattern: RegExp, text: string): JsonNumber | undefined {
  const { sign, whole = '', fraction = '', exponent = '' } = pattern.exec(text)?.groups ?? {};
  const digits = whole.replace(/\D/g, '');
  if (digits + fraction === '' || (exponent && digits !== whole)) return undefined;
  const integer = digits.replace(/^0+/, '') || '0';
  return new JsonNumber(
    `${sign && sign !== '+' ? '-' : ''}${integer}${fraction && `.${fraction}`}${exponent}`,
  );
}

/** What a text means under each decimal mark, with every digit kept. `1,234` has two meanings, and `3,5` one. */
export const numberReadings = (text: string): Readings => ({
  point: read(withPoint, text.trim()),
  comma: read(withComma, text.trim()),
});
