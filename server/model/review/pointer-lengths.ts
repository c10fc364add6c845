// Every pointer repeats the keys above its value. So with one long key over thousands of values, the blame, diff or
// merge of a small document is thousands of times as long as the document.
import { isContainer, type Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { ApiError } from '../errors.ts';

/** A number of pointers, and how many characters they have together. */
interface Pointers {
  count: number;
  length: number;
}

/** In characters. A list's pointers may take the allowance, and the average for each of them on top. */
const [allowance, maxAverage] = [2_000_000, 500];

/** Measures the pointers of all the values in `content`, without making them. Escapes are not counted. */
export function pointersWithin(content: Json): Pointers {
  const pointers = { count: 0, length: 0 };
  const visit = (value: Json, length: number) => {
    pointers.count++;
    pointers.length += length;
    if (isContainer(value))
      value.forEach((child: Json, key: string | number) => visit(child, length + 1 + String(key).length));
  };
  visit(content, 0);
  return pointers;
}

export const pointersOf = (entries: readonly { pointer: string }[]): Pointers => ({
  count: entries.length,
  length: entries.reduce((sum, { pointer }) => sum + pointer.length, 0),
});

export function assertListable({ count, length }: Pointers): void {
  if (length > allowance + count * maxAverage)
    throw new ApiError(
      'too-large',
      t`Too many values lie under very long keys for each one's pointer to be listed.`,
    );
}
