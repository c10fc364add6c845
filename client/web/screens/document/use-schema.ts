import { parse } from '../../../../json/parse.ts';
import type { Resource } from '../../../core/index.ts';
import { referenceLoader } from '../../api/content.ts';
import type { EditorProps } from '../../components/editor/index.ts';
import { type Load, useLoad } from '../../hooks/use-load.ts';

export type EditorSchema = Pick<EditorProps, 'schema' | 'loadSchema'>;

/** Loads the JSON Schema that saves in a line or a merge are validated against, as props for the editor. */
export async function loadEditorSchema(owner: Resource<unknown>, signal: AbortSignal): Promise<EditorSchema> {
  const schema = await owner.follow('describedby').get({ signal });
  return { schema: parse(schema.text), loadSchema: referenceLoader(schema) };
}

export const useSchema = (line: Resource<unknown>): Load<EditorSchema> =>
  useLoad((signal) => loadEditorSchema(line, signal), [line.link('describedby')?.href], { keep: true });
