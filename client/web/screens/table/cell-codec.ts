import { parse } from '../../../../json/parse.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { jsonTypes } from '../../components/editor/schema/keywords.ts';
import type { Column } from './columns.ts';

/** How a cell's value becomes text to type in, and back. Blank is no value, except in plain text. */
interface Typing {
  initial: string;
  read: (text: string) => Json | undefined;
}

export function typingFor({ choices, types }: Column, value: Json | undefined): Typing {
  const isEmpty = value === undefined || value === null;
  // A text box turns a carriage return into a line feed, so text that has one is edited as JSON.
  const isText = isEmpty
    ? types.includes('string') && types.length < jsonTypes.length
    : typeof value === 'string' && !value.includes('\r');
  if (isText && !choices) return { initial: typeof value === 'string' ? value : '', read: (text) => text };
  return {
    initial: value === undefined ? '' : stringify(value),
    read(text) {
      if (text.trim() === '') return undefined;
      // Where any type will do, words need no quotes.
      const isWords =
        isEmpty && types.includes('string') && !/^\s*([[{"]|(true|false|null|-?\d[\d.eE+-]*)\s*$)/.test(text);
      return isWords ? text : parse(text);
    },
  };
}
