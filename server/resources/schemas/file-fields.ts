import { JsonError } from '../../../json/error.ts';
import { childPointer } from '../../../json/pointer.ts';
import { readSource } from '../../../json/read.ts';
import { normalisePath } from '../../../json/schema-files.ts';
import { type Source, sourceOf } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import { ApiError, invalidField } from '../../model/errors.ts';
import type { VersionDraft } from '../../model/schemas/candidates.ts';
import { type FilesDraft, maxFiles } from '../../model/schemas/files.ts';
import type { Input } from '../../framework/input.ts';
import type { Field } from '../../framework/representation.ts';
import type { Translatable } from '../../framework/target.ts';

/** The fields for the files that a schema refers to, prefilled from a draft. */
export const fileFields = ({ path, sources }: FilesDraft = {}): Field<Translatable>[] => [
  {
    name: 'files',
    prompt: t`The files that it refers to: a JSON object of path and schema`,
    type: 'textarea',
    value: sources && stringify(new Map(Array.from(sources, ([name, { value }]) => [name, value]))),
  },
  { name: 'path', prompt: t`Its own path among those files`, value: path },
];

function relativePath(field: string, sent: string): string {
  const path = normalisePath(sent);
  if (path !== '' && !/^(?:[/\\]|[a-z][a-z\d+.-]*:)/i.test(sent)) return path;
  throw invalidField(field, t`“${sent}” is not a relative path, such as defs/address.json.`);
}

/** Reads one of several files. A syntax error is reported with the file's name. */
export function readingFile<Read>(field: string, name: string, read: () => Read): Read {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const message = t`In ${name}: ${error.phrase}`;
    throw new ApiError('invalid', message, { errors: [{ field, pointer: childPointer('', name), message }] });
  }
}

/** The files as they were sent, each with a function that reads it. */
function sentFiles(input: Input): [string, () => Source][] | undefined {
  const uploads = input.files('files');
  if (uploads.length > 0)
    return uploads.map((file) => [file.fileName ?? '', () => readSource(file.bytes, file)]);
  const files = input.structure('files');
  if (files === undefined) return undefined;
  if (!(files instanceof Map))
    throw invalidField(
      'files',
      t`“files” must be an object, with a schema or its source text for each path.`,
    );
  return Array.from(files, ([fileName, file]) => [
    fileName,
    () => (typeof file === 'string' ? readSource(file, { fileName }) : sourceOf(file)),
  ]);
}

function sourcesFrom(input: Input): Map<string, Source> | undefined {
  const files = sentFiles(input);
  if (!files) return undefined;
  if (files.length > maxFiles) throw invalidField('files', t`A schema can use at most ${maxFiles} others.`);
  const sources = new Map<string, Source>();
  for (const [name, read] of files) {
    const path = relativePath('files', name);
    if (sources.has(path)) throw invalidField('files', t`Two files have the path ${path}.`);
    sources.set(path, readingFile('files', path, read));
  }
  return sources;
}

/** Reads a schema and its files from a form. The main schema may be among the files, if `path` names it. */
export function schemaSourcesFrom(input: Input): Pick<VersionDraft, 'source' | 'files'> {
  const sources = sourcesFrom(input);
  const named = input.text('path');
  const uploaded = sources && input.files('file')[0]?.fileName;
  const path = named === undefined ? uploaded && normalisePath(uploaded) : relativePath('path', named);
  const source = input.source() ?? (path === undefined ? undefined : sources?.get(path));
  if (!source && sources && path !== undefined)
    throw invalidField('path', t`None of the files has the path ${path}.`);
  return { source, files: sources || path !== undefined ? { path, sources } : undefined };
}
