import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import { movesOf } from './arrays/moves.ts';
import { equal } from './equal.ts';
import { childPointer } from './pointer.ts';
import type { Json, JsonObject } from './value.ts';

export type { ArrayOptions };

/** One step. As in a JSON Patch, its pointers address the value as the steps before it left it. */
export interface Change {
  op: 'add' | 'remove' | 'replace' | 'move';
  pointer: string;
  from?: string;
  old?: Json;
  new?: Json;
}

/**
 * The changes that turn one value into another. Key order and the spelling of a number are no change.
 * In an array, removals come first, by their old index; additions and edits come last, by their new one.
 */
export function diff(before: Json, after: Json, options: ArrayOptions = {}): Change[] {
  const aligner = new Aligner(options);
  const changes: Change[] = [];

  function compare(old: Json | undefined, fresh: Json, parent: string, token?: string | number): void {
    if (equal(old, fresh)) return;
    const pointer = token === undefined ? parent : childPointer(parent, token);
    if (old === undefined) changes.push({ op: 'add', pointer, new: fresh });
    else if (old instanceof Map && fresh instanceof Map) compareObjects(old, fresh, pointer);
    else if (Array.isArray(old) && Array.isArray(fresh)) compareArrays(old, fresh, pointer);
    else changes.push({ op: 'replace', pointer, old, new: fresh });
  }

  function compareObjects(old: JsonObject, fresh: JsonObject, pointer: string): void {
    for (const [key, member] of old) {
      if (!fresh.has(key)) changes.push({ op: 'remove', pointer: childPointer(pointer, key), old: member });
    }
    for (const [key, member] of fresh) compare(old.get(key), member, pointer, key);
  }

  function compareArrays(old: Json[], fresh: Json[], pointer: string): void {
    const alignment = aligner.align(old, fresh, pointer);
    for (const { index, value } of alignment.unpaired().gone.reverse()) {
      changes.push({ op: 'remove', pointer: childPointer(pointer, index), old: value });
    }
    for (const { from, to } of movesOf(alignment)) {
      changes.push({ op: 'move', pointer: childPointer(pointer, to), from: childPointer(pointer, from) });
    }
    fresh.forEach((item, index) => compare(old[alignment.origins[index] ?? -1], item, pointer, index));
  }

  compare(before, after, '');
  return changes;
}

/** The changes as a JSON Patch (RFC 6902). */
export function toPatch(changes: readonly Change[]): Json {
  return changes.map((change) => {
    const operation: JsonObject = new Map([['op', change.op]]);
    if (change.from !== undefined) operation.set('from', change.from);
    operation.set('path', change.pointer);
    return change.new === undefined ? operation : operation.set('value', change.new);
  });
}
