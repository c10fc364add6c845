import type { Json } from './value.ts';

/** Applies a JSON Merge Patch (RFC 7396 §2). Members that stay keep their order and their digits. */
export function applyMergePatch(value: Json, patch: Json): Json {
  if (!(patch instanceof Map)) return patch;
  const result = new Map(value instanceof Map ? value : []);
  for (const [key, member] of patch) {
    if (member === null) result.delete(key);
    else result.set(key, applyMergePatch(result.get(key) ?? null, member));
  }
  return result;
}
