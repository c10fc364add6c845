import { childPointer } from '../../../../json/pointer.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json, JsonObject } from '../../../../json/value.ts';
import type { Resource } from '../../../core/index.ts';
import { contentOf } from '../../api/content.ts';
import { asList, asMap } from '../../components/editor/schema/keywords.ts';
import { looksLikeOneDocument } from '../manage/transfer/import-file.ts';

/** The dropped files, and what they suggest for a new schema. */
export interface Samples {
  files: File[];
  count: number;
  isDocumentPerFile: boolean;
  /** The inferred JSON Schema. */
  text: string;
  /** Where a record has its name. Empty leaves that to the import. */
  namePointer: string;
  /** The pointers worth showing in lists. */
  columns: string[];
  /** The reply whose default form adds the schema. */
  inferred: Resource<unknown>;
}

const propertiesOf = (schema: Json) => asMap(asMap(schema).get('properties'));

/** The import takes only the `content` of a record that an export wrote, so the schema must describe that. */
function withoutExportWrapper(schema: Json): Json {
  const properties = propertiesOf(schema);
  const content = properties.get('content');
  const isExport = properties.size === 2 && properties.has('name') && content instanceof Map;
  return isExport ? new Map([['$schema', asMap(schema).get('$schema') ?? ''], ...content]) : schema;
}

const isFreeText = (schema: Json) => asMap(schema).size === 1 && asMap(schema).get('type') === 'string';

const maxSampleBytes = 4 * 1024 * 1024;

/** A long file of JSON Lines is sampled by its first lines, since the whole would not fit in a request. */
async function sampleOf(file: File): Promise<File> {
  if (file.size <= maxSampleBytes || !/\.(jsonl|ndjson)$/i.test(file.name)) return file;
  const end = new Uint8Array(await file.slice(0, maxSampleBytes).arrayBuffer()).lastIndexOf(0x0a);
  return end < 0 ? file : new File([file.slice(0, end)], file.name);
}

export async function inferFrom(schemas: Resource<unknown>, files: File[]): Promise<Samples> {
  const inferred = await schemas.submit<{ samples: number }>(
    { samples: await Promise.all(files.map(sampleOf)) },
    { form: 'infer', type: 'multipart/form-data', timeout: 0 },
  );
  const count = inferred.data.samples;
  const isDocumentPerFile =
    (await Promise.all(files.map(looksLikeOneDocument))).every(Boolean) && count === files.length;
  const whole = contentOf(inferred);
  const schema = isDocumentPerFile ? whole : withoutExportWrapper(whole);
  const required = asList(asMap(whole).get('required'));
  const namePointer = required.includes('id') && !required.includes('name') ? '/id' : '';
  const columns = [...propertiesOf(schema)]
    .filter(([key, property]) => isFreeText(property) && key !== 'id' && key !== 'name')
    .slice(0, 1)
    .map(([key]) => childPointer('', key));
  return { files, count, isDocumentPerFile, text: stringify(schema, 2), namePointer, columns, inferred };
}

/** Adds a required property whose value is one of `choices`, in place of any that has this name. */
export function withLabel(schema: JsonObject, name: string, choices: readonly string[]): JsonObject {
  const required = new Set([...asList(schema.get('required')), name]);
  const label = new Map([['enum', [...new Set(choices)]]]);
  return new Map<string, Json>([
    ...schema,
    ['properties', new Map<string, Json>([...propertiesOf(schema), [name, label]])],
    ['required', [...required]],
  ]);
}
