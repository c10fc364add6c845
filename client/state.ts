import { parse } from '../json/parse.ts';
import { readJson } from '../json/source.ts';
import type { Json } from '../json/value.ts';
import { RawJson, type Resource } from './core/index.ts';

/**
 * Parses JSON from a server. It uses the parser's highest depth limit, because the server's own setting decides
 * what is allowed.
 */
export const parseReceived = (text: string): Json => parse(text, { maxDepth: 2000 });

/** Parses JSON that a user typed, so that it is sent with its digits and key order intact. */
export const toRawJson = (typed: string): RawJson => new RawJson(readJson(typed).text);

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
