import { valueAt } from '../../../json/pointer.ts';
import type { Position } from '../../../json/position.ts';
import { stringify } from '../../../json/stringify.ts';
import { JsonNumber } from '../../../json/value.ts';
import { CliError } from '../cli-error.ts';
import type { SourceFile } from '../files.ts';

export interface RecordOptions {
  /** The JSON Pointers at which each record has its document's name and content. */
  name?: string;
  content?: string;
  /** Whether a record may lack a name, which the server then makes up. */
  generateNames?: boolean;
}

/** A document to import. `locate` maps a pointer into its content to a position in its source file. */
export interface ImportRecord {
  file: string;
  name?: string;
  text: string;
  locate: (pointer: string) => Position | undefined;
}

/**
 * Extracts the record at pointer `at` of a file. It is named `defaultName` if that is given and `options.name`
 * is not.
 */
export function recordAt(
  { name: file, source }: SourceFile,
  at: string,
  options: RecordOptions,
  defaultName?: string,
): ImportRecord {
  const missing = (what: string) =>
    new CliError('invalid', `Line ${source.locate(at)?.line ?? 1}: The record has no ${what}.`);
  const namePointer = options.name ?? '/name';
  const name =
    (options.name === undefined ? defaultName : undefined) ?? valueAt(source.value, at + namePointer);
  const isGenerated = options.generateNames && (name ?? '') === '';
  if (typeof name !== 'string' && !(name instanceof JsonNumber) && !isGenerated)
    throw missing(`text or number at ${namePointer} to name the document`);
  const contentPointer = at + (options.content ?? '');
  const content = valueAt(source.value, contentPointer);
  if (content === undefined) throw missing(`content at ${options.content ?? ''}`);
  return {
    file,
    name:
      name instanceof JsonNumber ? name.text : typeof name === 'string' && !isGenerated ? name : undefined,
    text: stringify(content),
    locate: (pointer) => source.locate(contentPointer + pointer),
  };
}
