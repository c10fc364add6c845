import { parse } from '../../../json/parse.ts';
import type { Resource } from '../../core/index.ts';
import type { EditorProps } from '../editor/index.ts';
import { type Load, useLoad } from '../parts/index.ts';

export type Guidance = Pick<EditorProps, 'schema' | 'loadSchema'>;

/** The JSON Schema that a save in this line is checked against, as the editor takes it. */
export function useSchema(line: Resource<unknown>): Load<Guidance> {
  return useLoad(
    async (signal) => {
      const schema = await line.follow('describedby').get({ signal });
      // Only stored schemas are linked, so nothing is fetched from the host that a `$ref` names.
      const loadSchema = async (name: string) =>
        schema.link('reference', name) && parse((await schema.follow('reference', { name })).text);
      return { schema: parse(schema.text), loadSchema };
    },
    [line.link('describedby')?.href],
    { keep: true },
  );
}
