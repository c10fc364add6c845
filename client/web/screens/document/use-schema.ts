import { useState } from 'preact/hooks';
import { parse } from '../../../../json/parse.ts';
import type { Resource } from '../../../core/index.ts';
import { referenceLoader } from '../../api/content.ts';
import type { EditorProps } from '../../components/editor/index.ts';
import { useLoad } from '../../hooks/use-load.ts';

export type EditorSchema = Pick<EditorProps, 'schema' | 'loadSchema'>;

/** Loads the JSON Schema that saves in a line or a merge are validated against, as props for the editor. */
export async function loadEditorSchema(owner: Resource<unknown>, signal: AbortSignal): Promise<EditorSchema> {
  const schema = await owner.follow('describedby').get({ signal });
  return { schema: parse(schema.text), loadSchema: referenceLoader(schema) };
}

/** Keeps `loaded`, the schema of the line as it was opened, until the line is described by a newer version. */
export function useSchema(line: Resource<unknown>, loaded: EditorSchema): EditorSchema {
  const href = line.link('describedby')?.href;
  const [first] = useState({ href, loaded });
  const load = useLoad(
    async (signal) => (href === first.href ? first.loaded : loadEditorSchema(line, signal)),
    [href],
    { keep: true },
  );
  return load.value ?? first.loaded;
}
