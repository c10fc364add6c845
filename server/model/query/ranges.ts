import { parse } from '../../../json/parse.ts';
import type { Condition } from './conditions.ts';
import { compareText, isExact, keyOf, typeTags } from './keys.ts';

/** The keys from `from` on, and before `to`. */
export interface Range {
  from: string;
  to: string;
}

const successorOf = (key: string) => `${key}\0`;

export const allKeys: Range = { from: typeTags.absent, to: typeTags.end };
export const presentKeys: Range = { from: typeTags.null, to: typeTags.end };
export const stringKeys: Range = { from: typeTags.string, to: typeTags.array };
const numberKeys: Range = { from: typeTags.number, to: typeTags.string };

export const only = (key: string): Range => ({ from: key, to: successorOf(key) });

export const isSingleKey = ({ from, to }: Range): boolean => to === successorOf(from);

export const includes = (ranges: readonly Range[], key: string): boolean =>
  ranges.some(({ from, to }) => compareText(from, key) <= 0 && compareText(key, to) < 0);

export function intersection(first: readonly Range[], second: readonly Range[]): Range[] {
  const overlap = (a: Range, b: Range) => ({
    from: compareText(a.from, b.from) > 0 ? a.from : b.from,
    to: compareText(a.to, b.to) < 0 ? a.to : b.to,
  });
  return first
    .flatMap((a) => second.map((b) => overlap(a, b)))
    .filter(({ from, to }) => compareText(from, to) < 0);
}

/** Ranges that hold the key of every value that meets the condition, and may hold others. */
export function rangesFor({ operator, operand }: Condition): Range[] {
  const value = parse(operand);
  const key = keyOf(value);
  const { from, to } = typeof value === 'string' ? stringKeys : numberKeys;
  // A key that several values share can belong to either side.
  const [below, above] = isExact(key) ? [key, successorOf(key)] : [successorOf(key), key];
  const ranges = {
    eq: [only(key)],
    ne: isExact(key)
      ? [
          { ...allKeys, to: below },
          { ...allKeys, from: above },
        ]
      : [allKeys],
    lt: [{ from, to: below }],
    le: [{ from, to: successorOf(key) }],
    gt: [{ from: above, to }],
    ge: [{ from: key, to }],
    has: [{ from: typeTags.string, to: typeTags.end }],
  };
  return ranges[operator];
}
