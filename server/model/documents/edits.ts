// Edits of a part of a content. They are plain data, so that they can be applied on a worker thread.
import { JsonError } from '../../../json/error.ts';
import { tooDeep } from '../../../json/limits.ts';
import { applyMergePatch } from '../../../json/merge-patch.ts';
import { parse } from '../../../json/parse.ts';
import { applyPatch } from '../../../json/patch.ts';
import { removeAt, setAt, valueAt } from '../../../json/pointer.ts';
import { stringify } from '../../../json/stringify.ts';
import { isContainer, type Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { ApiError } from '../errors.ts';
import type { Settings } from '../settings.ts';

/** `text` is JSON, except in `set-plain`, where it is plain text. */
export type Edit =
  | { kind: 'json-patch' | 'merge-patch'; text: string }
  | { kind: 'set' | 'set-plain'; pointer: string; text: string }
  | { kind: 'remove'; pointer: string };

export type EditLimits = Pick<Settings, 'maxDepth' | 'maxPatchOperations'>;

export const missingValueError = (pointer: string): ApiError =>
  new ApiError('not-found', t`There is no value at ${pointer}.`);

function applyJsonPatch(value: Json, patch: Json, { maxPatchOperations, maxDepth }: EditLimits): Json {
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

/**
 * Converts plain text to a JSON value. It becomes a string, unless it replaces a number, boolean or null and is itself
 * such a literal.
 */
function scalarFrom(text: string, replaced: Json | undefined): Json {
  const keepsText = replaced === undefined || typeof replaced === 'string' || isContainer(replaced);
  const isLiteral = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/.test(text.trim());
  return isLiteral && !keepsText ? parse(text) : text;
}

function edited(value: Json, edit: Edit, limits: EditLimits): Json {
  switch (edit.kind) {
    case 'json-patch':
      return applyJsonPatch(value, parse(edit.text), limits);
    case 'merge-patch':
      return applyMergePatch(value, parse(edit.text));
    case 'set':
      return setAt(value, edit.pointer, parse(edit.text));
    case 'set-plain':
      return setAt(value, edit.pointer, scalarFrom(edit.text, valueAt(value, edit.pointer)));
    case 'remove':
      if (valueAt(value, edit.pointer) === undefined) throw missingValueError(edit.pointer);
      return removeAt(value, edit.pointer);
  }
}

function isDeeperThan(levels: number, value: Json): boolean {
  if (!isContainer(value)) return false;
  if (levels === 0) return true;
  for (const child of value.values()) if (isDeeperThan(levels - 1, child)) return true;
  return false;
}

export function applyEdit(content: string, edit: Edit, limits: EditLimits): string {
  const value = edited(parse(content), edit, limits);
  if (isDeeperThan(limits.maxDepth, value)) throw new JsonError('too-deep', tooDeep(limits.maxDepth));
  return stringify(value);
}
