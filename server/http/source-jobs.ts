// Reads large bodies. The jobs take and return plain data, so that they can run on a worker thread.
import type { DepthOptions } from '../../json/limits.ts';
import { type PackedSource, packOffsets } from '../../json/packed-source.ts';
import { readJson, type Source } from '../../json/source.ts';
import { stringify } from '../../json/stringify.ts';
import { isContainer, type JsonObject } from '../../json/value.ts';
import { readYaml } from '../../json/yaml.ts';

export interface Read extends PackedSource {
  /** The JSON of a form's large arrays and objects, by field. In `text` an empty array stands in for each. */
  unparsed: Map<string, string>;
  /** Where each value of a YAML text starts. Reading the text again, to place an error, would take as long. */
  offsets?: string;
}

/** The fields that may be as large as a document, and that the main thread needs only as text. */
const fieldsKeptAsText = ['content', 'patch'];

function pack(source: Source, { wrapperLevels }: DepthOptions): Read {
  const { value, droppedComments, notes } = source;
  const unparsed = new Map<string, string>();
  const form: JsonObject = new Map(wrapperLevels === 1 && value instanceof Map ? value : []);
  for (const name of fieldsKeptAsText) {
    const field = form.get(name);
    if (!isContainer(field)) continue;
    unparsed.set(name, stringify(field));
    form.set(name, []);
  }
  return { text: unparsed.size > 0 ? stringify(form) : source.text, unparsed, droppedComments, notes };
}

export const readJsonText = (text: string, options: DepthOptions): Read =>
  pack(readJson(text, options), options);

export function readYamlText(text: string, options: DepthOptions): Read {
  const offsets = { offset: 0 };
  const read = pack(readYaml(text, options, offsets), options);
  return { ...read, offsets: packOffsets(offsets) };
}
