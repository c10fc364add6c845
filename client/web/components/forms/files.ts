import { decode } from '../../../../json/decode.ts';
import type { Source } from '../../../../json/source.ts';
import { stringify } from '../../../../json/stringify.ts';

const bytesOf = async (file: Blob) => new Uint8Array(await file.arrayBuffer());

export const isYaml = ({ name }: File): boolean => /\.ya?ml$/i.test(name);

/** `plants.schema.json` gives `plants`. */
export const stemOf = ({ name }: File): string => name.replace(/(?<=.)(\.schema)?\.(json\w?|ya?ml)$/i, '');

/** Reads a file as the server would. The reader is fetched on demand, since it brings a YAML parser. */
export async function sourceIn(file: File): Promise<Source> {
  const { readSource } = await import('../../../../json/read.ts');
  return readSource(await bytesOf(file), { fileName: file.name });
}

/** JSON is left as it was typed, so that a fault in it can be corrected on the page. */
export const jsonTextIn = async (file: File): Promise<string> =>
  isYaml(file) ? stringify((await sourceIn(file)).value, 2) : decode(await bytesOf(file));
