import type { Source } from '../../json/source.ts';
import type { Session } from '../model/session.ts';
import type { Params } from '../model/entity.ts';
import type { Input } from './input.ts';
import type { Query } from './query.ts';
import type { Resource } from './resource.ts';
import type { Target, Translatable } from './target.ts';

export const views = ['summary', 'detail', 'deep'] as const;
export type View = (typeof views)[number];

export interface Body {
  /** Without its parameters, and empty when there is none. */
  mediaType: string;
  charset?: string;
  /** A form's fields, however they were encoded. */
  input(): Promise<Input>;
  /** The body as one JSON value. */
  source(): Promise<Source>;
  bytes(): Promise<Uint8Array>;
  /** For bodies of any length. It can be read once, and not beside the others. */
  stream(): AsyncIterable<Uint8Array>;
}

/** One request, as much of it as a resource needs to know. */
export interface RequestContext {
  session: Session;
  params: Params;
  query: Query;
  view: View | undefined;
  body: Body;
  /** The editions that `If-Match` names. */
  ifMatch: readonly string[] | undefined;
  /** Whether `If-None-Match: *` was sent. */
  onlyIfAbsent: boolean;
  /** Tells one caller from another before they have signed in. */
  address: string;
  /** Aborts when the caller has gone. */
  readonly signal: AbortSignal;
  resources: ReadonlyMap<string, Resource>;
  /** Closes the connection, whatever is still unsent. */
  disconnect(): void;
  header(name: string): string | undefined;
  href(target: Target): string;
  translate(words: Translatable): string;
}
