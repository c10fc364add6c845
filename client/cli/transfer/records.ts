import { valueAt } from '../../../json/pointer.ts';
import type { Position } from '../../../json/position.ts';
import { stringify } from '../../../json/stringify.ts';
import { JsonNumber } from '../../../json/value.ts';
import { Failure } from '../failure.ts';
import type { SourceFile } from '../files.ts';

export interface Picks {
  name?: string;
  content?: string;
}

/** A document to be made, and the way back to the text that it came from. */
export interface Entry {
  file: string;
  name: string;
  text: string;
  locate: (pointer: string) => Position | undefined;
}

/** The record at the pointer `at` of a file. `usualName` names it unless a pointer does. */
export function entryIn(
  { name: file, source }: SourceFile,
  at: string,
  picks: Picks,
  usualName?: string,
): Entry {
  const missing = (what: string) =>
    new Failure('invalid', `Line ${source.locate(at)?.line ?? 1}: The record has no ${what}.`);
  const namePointer = picks.name ?? '/name';
  const name = (picks.name === undefined ? usualName : undefined) ?? valueAt(source.value, at + namePointer);
  if (typeof name !== 'string' && !(name instanceof JsonNumber))
    throw missing(`text or number at ${namePointer} to name the document`);
  const contentPointer = at + (picks.content ?? '');
  const content = valueAt(source.value, contentPointer);
  if (content === undefined) throw missing(`content at ${picks.content ?? ''}`);
  return {
    file,
    name: typeof name === 'string' ? name : name.text,
    text: stringify(content),
    locate: (pointer) => source.locate(contentPointer + pointer),
  };
}
