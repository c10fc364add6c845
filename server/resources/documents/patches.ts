import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import { created, type Reply } from '../../framework/replies.ts';
import type { Edit } from '../../model/documents/edits.ts';
import type { Line } from '../../model/documents/lines.ts';
import { invalidField } from '../../model/errors.ts';
import { editedSource } from './bare-saves.ts';
import { saveToLine } from './saves.ts';

/** A form's field has no media type, so the patch's shape says which kind it is. */
async function editIn(input: Input): Promise<Edit> {
  const text = await input.structureText('patch');
  if (text?.startsWith('[')) return { kind: 'json-patch', text };
  if (text?.startsWith('{')) return { kind: 'merge-patch', text };
  throw invalidField('patch', t`“patch” must be an array (a JSON Patch) or an object (a merge patch).`);
}

/** Saves from the patch form's fields. */
export async function savePatchFromForm(line: Line, context: RequestContext): Promise<Reply> {
  const input = await context.body.input();
  const revision = await saveToLine(line, context, { head: input.text('head') }, async () => ({
    source: await editedSource(line, context, await editIn(input)),
    message: input.text('message'),
    final: input.flag('final'),
  }));
  return created(revision);
}
