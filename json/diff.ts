import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import { movesOf } from './arrays/moves.ts';
import { equal } from './equal.ts';
import { childPointer } from './pointer.ts';
import type { Json, JsonObject } from './value.ts';

export type { ArrayOptions };

/** One change of a diff. As in a JSON Patch, its pointers refer to the value as the previous changes left it. */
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

  function compare(
    oldValue: Json | undefined,
    newValue: Json,
    parent: string,
    token?: string | number,
  ): void {
    if (equal(oldValue, newValue)) return;
    const pointer = token === undefined ? parent : childPointer(parent, token);
    if (oldValue === undefined) changes.push({ op: 'add', pointer, new: newValue });
    else if (oldValue instanceof Map && newValue instanceof Map) compareObjects(oldValue, newValue, pointer);
    else if (Array.isArray(oldValue) && Array.isArray(newValue)) compareArrays(oldValue, newValue, pointer);
    else changes.push({ op: 'replace', pointer, old: oldValue, new: newValue });
  }

  function compareObjects(oldValue: JsonObject, newValue: JsonObject, pointer: string): void {
    for (const [key, member] of oldValue) {
      if (!newValue.has(key))
        changes.push({ op: 'remove', pointer: childPointer(pointer, key), old: member });
    }
    for (const [key, member] of newValue) compare(oldValue.get(key), member, pointer, key);
  }

  function compareArrays(oldValue: Json[], newValue: Json[], pointer: string): void {
    const alignment = aligner.align(oldValue, newValue, pointer);
    for (const { index, value } of alignment.unpaired().removed.reverse()) {
      changes.push({ op: 'remove', pointer: childPointer(pointer, index), old: value });
    }
    for (const { from, to } of movesOf(alignment)) {
      changes.push({ op: 'move', pointer: childPointer(pointer, to), from: childPointer(pointer, from) });
    }
    newValue.forEach((item, index) =>
      compare(oldValue[alignment.origins[index] ?? -1], item, pointer, index),
    );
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
