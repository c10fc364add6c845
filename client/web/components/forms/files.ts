import { decode } from '../../../../json/decode.ts';
import type { Source } from '../../../../json/source.ts';
import { stringify } from '../../../../json/stringify.ts';

const bytesOf = async (file: Blob) => new Uint8Array(await file.arrayBuffer());

export const isYaml = ({ name }: File): boolean => /\.ya?ml$/i.test(name);

/** A file's name without its extensions: `plants` for `plants.schema.json`. */
export const stemOf = ({ name }: File): string => name.replace(/(?<=.)(\.schema)?\.(json\w?|ya?ml)$/i, '');

/**
 * Parses a JSON or YAML file as the server does. The reader is imported lazily, since it includes a YAML
 * parser.
 */
export async function readSourceFile(file: File): Promise<Source> {
  const { readSource } = await import('../../../../json/read.ts');
  return readSource(await bytesOf(file), { fileName: file.name });
}

/**
 * A file as JSON text. YAML is converted. JSON is not parsed, so that a syntax error can be corrected on the
 * page.
 */
export const readJsonText = async (file: File): Promise<string> =>
  isYaml(file) ? stringify((await readSourceFile(file)).value, 2) : decode(await bytesOf(file));
