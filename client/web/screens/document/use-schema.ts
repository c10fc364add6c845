import { parse } from '../../../../json/parse.ts';
import type { Resource } from '../../../core/index.ts';
import { referenceLoader } from '../../api/content.ts';
import type { EditorProps } from '../../components/editor/index.ts';
import { type Load, useLoad } from '../../hooks/use-load.ts';

type EditorSchema = Pick<EditorProps, 'schema' | 'loadSchema'>;

/** Loads the JSON Schema that this line's saves are validated against, as props for the editor. */
export function useSchema(line: Resource<unknown>): Load<EditorSchema> {
  return useLoad(
    async (signal) => {
      const schema = await line.follow('describedby').get({ signal });
      return { schema: parse(schema.text), loadSchema: referenceLoader(schema) };
    },
    [line.link('describedby')?.href],
    { keep: true },
  );
}
