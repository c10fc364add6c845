// Data crosses threads as JSON text, because a `RawJson` would lose its class on the way.
import { type Data, jsonText, RawJson, type State } from '../framework/representation.ts';

/** About how many characters the data has as JSON. Users' JSON is not looked into. */
export function sizeOf(data: Data | undefined): number {
  if (typeof data === 'string') return data.length;
  if (typeof data !== 'object' || data === null) return 1;
  if (data instanceof RawJson) return data.text.length;
  return Object.values(data).reduce<number>((sum, part) => sum + sizeOf(part), 0);
}

export type PackedState = [name: string, json: string][];

export const packState = (state: State): PackedState =>
  Object.entries(state).flatMap(([name, data]) => (data === undefined ? [] : [[name, jsonText(data)]]));

/** Every member comes back as a `RawJson`, which has the same `exactValue`. */
export const unpackState = (packed: PackedState): State =>
  Object.fromEntries(packed.map(([name, json]) => [name, new RawJson(json)]));
