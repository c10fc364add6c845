import { JsonError } from '../../../json/error.ts';
import { applyMergePatch } from '../../../json/merge-patch.ts';
import { applyPatch } from '../../../json/patch.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import { created, type Reply } from '../../framework/replies.ts';
import type { Line } from '../../model/documents/lines.ts';
import { ApiError, invalidField } from '../../model/errors.ts';
import type { Settings } from '../../model/settings.ts';
import { editedSource } from './bare-saves.ts';
import { saveToLine } from './saves.ts';

export function applyJsonPatch(value: Json, patch: Json, { maxPatchOperations, maxDepth }: Settings): Json {
  if (Array.isArray(patch) && patch.length > maxPatchOperations) {
    throw new ApiError('too-large', t`A patch can have at most ${maxPatchOperations} operations.`);
  }
  try {
    return applyPatch(value, patch, { maxDepth });
  } catch (error) {
    if (!(error instanceof JsonError && (error.kind === 'patch' || error.kind === 'patch-failed')))
      throw error;
    // RFC 5789 §2.2: a malformed patch is 400, and one that cannot apply to the current content is 409.
    const errors = [{ pointer: error.pointer ?? '', message: error.reason }];
    throw new ApiError(error.kind === 'patch' ? 'malformed' : 'conflict', error.phrase, { errors });
  }
}

/** A form's field has no media type, so the patch's shape says which kind it is. */
function editIn(input: Input, settings: Settings): (value: Json) => Json {
  const patch = input.structure('patch');
  if (Array.isArray(patch)) return (value) => applyJsonPatch(value, patch, settings);
  if (patch instanceof Map) return (value) => applyMergePatch(value, patch);
  throw invalidField('patch', t`“patch” must be an array (a JSON Patch) or an object (a merge patch).`);
}

/** Saves from the patch form's fields. */
export async function savePatchFromForm(line: Line, context: RequestContext): Promise<Reply> {
  const input = await context.body.input();
  const revision = await saveToLine(line, context, { head: input.text('head') }, async () => ({
    source: await editedSource(line, context, editIn(input, context.session.settings)),
    message: input.text('message'),
    final: input.flag('final'),
  }));
  return created(revision);
}
