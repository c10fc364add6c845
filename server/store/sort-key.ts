/**
 * A key whose code point order is the natural order of names: without case or accents, and with runs of digits
 * compared as numbers. It is stored, so it depends on no locale, and changing it takes a new format.
 */
export const sortKeyOf = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    // A longer number is a larger one, so its length comes first.
    .replace(/0*(\d+)/g, (_, digits: string) => String(digits.length).padStart(3, '0') + digits);
