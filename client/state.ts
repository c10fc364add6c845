import { parse } from '../json/parse.ts';
import { readJson } from '../json/source.ts';
import type { Json } from '../json/value.ts';
import { RawJson, type Resource } from './core/index.ts';

/** JSON that a server sent. How deep it may be is that server's setting. */
export const parseReceived = (text: string): Json => parse(text, { maxDepth: 2000 });

/** JSON that somebody typed, to be sent with its digits and key order intact. */
export const exactly = (typed: string): RawJson => new RawJson(readJson(typed).text);

export const contentOf = (resource: Resource<unknown>): Json =>
  parseReceived(resource.source('/content') ?? 'null');

/** A resource's `data` with its digits and key order intact. Undefined where it is not JSON. */
export function stateOf(resource: Resource<unknown>): Json | undefined {
  const text = resource.source();
  if (text === undefined) return undefined;
  const body = parseReceived(text);
  if (!(body instanceof Map)) return body;
  return new Map([...body].filter(([key]) => Object.hasOwn(resource.data as object, key)));
}
