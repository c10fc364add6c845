import { type Phrase, t } from '../language/phrase.ts';
import { Draft } from './draft.ts';
import { equal } from './equal.ts';
import { JsonError } from './error.ts';
import type { DepthOptions } from './limits.ts';
import { isPointer, parsePointer } from './pointer.ts';
import type { Json } from './value.ts';

type Operation =
  | { op: 'add' | 'replace' | 'test'; path: string; value: Json }
  | { op: 'move' | 'copy'; path: string; from: string }
  | { op: 'remove'; path: string };

/**
 * Applies a JSON Patch (RFC 6902), all or nothing. A malformed patch throws the kind `patch`, with a pointer
 * into the patch. One that does not apply throws `patch-failed`, with a pointer into the value.
 */
export function applyPatch(value: Json, patch: Json, options: DepthOptions = {}): Json {
  const draft = new Draft(value, options);
  for (const operation of readPatch(patch)) perform(operation, draft);
  return draft.value;
}

/** Validates a JSON Patch's structure and returns its operations, without applying them. */
export function readPatch(patch: Json): Operation[] {
  if (Array.isArray(patch)) return patch.map(readOperation);
  throw new JsonError('patch', t`A JSON Patch must be an array of operations.`, { pointer: '' });
}

function readOperation(operation: Json, index: number): Operation {
  const number = index + 1;
  const malformed = (reason: Phrase) => new JsonError('patch', reason, { pointer: `/${index}` });
  if (!(operation instanceof Map)) throw malformed(t`Operation ${number} must be an object.`);
  const pointerIn = (name: string) => {
    const pointer = operation.get(name);
    if (typeof pointer === 'string' && isPointer(pointer)) return pointer;
    throw malformed(t`Operation ${number} needs a JSON Pointer, such as /items/0, as its "${name}".`);
  };

  const [op, path, value] = [operation.get('op'), pointerIn('path'), operation.get('value')];
  if (op === 'add' || op === 'replace' || op === 'test') {
    if (value === undefined) throw malformed(t`Operation ${number} needs a "value".`);
    return { op, path, value };
  }
  if (op === 'move' || op === 'copy') {
    const from = pointerIn('from');
    if (op === 'copy' || !path.startsWith(`${from}/`)) return { op, path, from };
    throw malformed(t`Operation ${number} moves a value into itself.`); // §4.4
  }
  if (op === 'remove') return { op, path };
  throw malformed(t`The "op" of operation ${number} must be add, remove, replace, move, copy or test.`);
}

function perform(operation: Operation, draft: Draft): void {
  const { path: pointer } = operation;
  const path = parsePointer(pointer);
  if (operation.op === 'remove') draft.remove(path);
  else if ('from' in operation) draft[operation.op](parsePointer(operation.from), path);
  else if (operation.op !== 'test') draft[operation.op](path, operation.value);
  else if (!equal(draft.get(path), operation.value)) {
    throw new JsonError('patch-failed', t`The value at "${pointer}" is not what the patch tests for.`, {
      pointer,
    });
  }
}
