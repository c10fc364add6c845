import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readSource } from '../../../json/read.ts';
import { SchemaGuide } from '../../../json/schema-guide.ts';
import { isContainer, type Json } from '../../../json/value.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readBytes } from '../files.ts';

/** Reads a schema, and the files that it refers to by relative paths. Nothing is fetched from the network. */
export async function readGuide(context: Context, name: string): Promise<SchemaGuide> {
  const uri = pathToFileURL(resolve(context.io.cwd, name)).href;
  const root = await readSchema(context, name);
  const documents = new Map([[uri, root]]);
  for (const [from, document] of documents) {
    for (const address of new Set(addressesIn(document))) {
      const isRelative = !URL.canParse(address) && !address.startsWith('/');
      const target = isRelative ? new URL(address, from).href : undefined;
      if (target !== undefined && documents.has(target)) continue;
      if (target !== undefined && existsSync(fileURLToPath(target)))
        documents.set(target, await readSchema(context, fileURLToPath(target)));
      else
        context.err.line(
          `${name}: the merge does not use "${address}", which is not a file beside the schema.`,
        );
    }
  }
  return SchemaGuide.of(root, documents, uri);
}

async function readSchema(context: Context, name: string): Promise<Json> {
  try {
    const { value } = readSource(await readBytes(context, name), { fileName: name });
    if (value instanceof Map || typeof value === 'boolean') return value;
    throw new CliError('invalid', 'A schema is an object, true or false.');
  } catch (error) {
    throw CliError.from(error, { file: { name } });
  }
}

/** The addresses of the documents that a schema refers to. */
function addressesIn(value: Json): string[] {
  if (!isContainer(value)) return [];
  const reference = value instanceof Map ? value.get('$ref') : undefined;
  const [address] = typeof reference === 'string' ? reference.split('#') : [];
  return [...(address ? [address] : []), ...[...value.values()].flatMap(addressesIn)];
}
