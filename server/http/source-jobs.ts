// Reads large bodies. The jobs take and return plain data, so that they can run on a worker thread.
import type { DepthOptions } from '../../json/limits.ts';
import { type PackedSource, packOffsets } from '../../json/packed-source.ts';
import { readJson, type Source } from '../../json/source.ts';
import { stringify } from '../../json/stringify.ts';
import { isContainer } from '../../json/value.ts';
import { readYaml } from '../../json/yaml.ts';

export interface Read extends PackedSource {
  /** A form's `content`, if that is an array or an object. In `text` an empty array then stands in for it. */
  content?: string;
  /** Where each value of a YAML text starts. Reading the text again, to place an error, would take as long. */
  offsets?: string;
}

function pack(source: Source, { wrapperLevels }: DepthOptions): Read {
  const { value, droppedComments, notes } = source;
  const content = wrapperLevels === 1 && value instanceof Map ? value.get('content') : undefined;
  if (!(value instanceof Map && isContainer(content))) return { text: source.text, droppedComments, notes };
  const text = stringify(new Map(value).set('content', []));
  return { text, content: stringify(content), droppedComments, notes };
}

export const readJsonText = (text: string, options: DepthOptions): Read =>
  pack(readJson(text, options), options);

export function readYamlText(text: string, options: DepthOptions): Read {
  const offsets = { offset: 0 };
  const read = pack(readYaml(text, options, offsets), options);
  return { ...read, offsets: packOffsets(offsets) };
}
