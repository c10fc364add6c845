import { parse } from '../../../../json/parse.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { jsonTypes } from '../../components/editor/schema/keywords.ts';
import type { Column } from './columns.ts';

/**
 * Converts between a cell's value and the text in its input. Empty input means no value, except for a plain
 * string.
 */
interface CellCodec {
  initial: string;
  decode: (text: string) => Json | undefined;
}

export function codecFor({ choices, types }: Column, value: Json | undefined): CellCodec {
  const isEmpty = value === undefined || value === null;
  // A text box turns a carriage return into a line feed, so text that has one is edited as JSON.
  const isText = isEmpty
    ? types.includes('string') && types.length < jsonTypes.length
    : typeof value === 'string' && !value.includes('\r');
  if (isText && !choices) return { initial: typeof value === 'string' ? value : '', decode: (text) => text };
  return {
    initial: value === undefined ? '' : stringify(value),
    decode(text) {
      if (text.trim() === '') return undefined;
      // If the field allows strings, input that does not look like JSON is taken as a string.
      const isBareString =
        isEmpty && types.includes('string') && !/^\s*([[{"]|(true|false|null|-?\d[\d.eE+-]*)\s*$)/.test(text);
      return isBareString ? text : parse(text);
    },
  };
}
