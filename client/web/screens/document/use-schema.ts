import { parse } from '../../../../json/parse.ts';
import type { Resource } from '../../../core/index.ts';
import { referencesOf } from '../../api/content.ts';
import type { EditorProps } from '../../components/editor/index.ts';
import { type Load, useLoad } from '../../hooks/use-load.ts';

type Guidance = Pick<EditorProps, 'schema' | 'loadSchema'>;

/** The JSON Schema that a save in this line is checked against, as the editor takes it. */
export function useSchema(line: Resource<unknown>): Load<Guidance> {
  return useLoad(
    async (signal) => {
      const schema = await line.follow('describedby').get({ signal });
      return { schema: parse(schema.text), loadSchema: referencesOf(schema) };
    },
    [line.link('describedby')?.href],
    { keep: true },
  );
}
