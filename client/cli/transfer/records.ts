import { valueAt } from '../../../json/pointer.ts';
import type { Position } from '../../../json/position.ts';
import { stringify } from '../../../json/stringify.ts';
import { JsonNumber } from '../../../json/value.ts';
import { CliError } from '../cli-error.ts';
import type { SourceFile } from '../files.ts';

/** The JSON Pointers at which each record has its document's name and content. */
export interface RecordPointers {
  name?: string;
  content?: string;
}

/** A document to import. `locate` maps a pointer into its content to a position in its source file. */
export interface ImportRecord {
  file: string;
  name: string;
  text: string;
  locate: (pointer: string) => Position | undefined;
}

/**
 * Extracts the record at pointer `at` of a file. It is named `defaultName` if that is given and `pointers.name`
 * is not.
 */
export function recordAt(
  { name: file, source }: SourceFile,
  at: string,
  pointers: RecordPointers,
  defaultName?: string,
): ImportRecord {
  const missing = (what: string) =>
    new CliError('invalid', `Line ${source.locate(at)?.line ?? 1}: The record has no ${what}.`);
  const namePointer = pointers.name ?? '/name';
  const name =
    (pointers.name === undefined ? defaultName : undefined) ?? valueAt(source.value, at + namePointer);
  if (typeof name !== 'string' && !(name instanceof JsonNumber))
    throw missing(`text or number at ${namePointer} to name the document`);
  const contentPointer = at + (pointers.content ?? '');
  const content = valueAt(source.value, contentPointer);
  if (content === undefined) throw missing(`content at ${pointers.content ?? ''}`);
  return {
    file,
    name: typeof name === 'string' ? name : name.text,
    text: stringify(content),
    locate: (pointer) => source.locate(contentPointer + pointer),
  };
}
