import type { Source } from '../../json/source.ts';
import type { Session } from '../model/session.ts';
import type { Params } from '../model/entity.ts';
import type { Input, Submitted } from './input.ts';
import type { Query } from './query.ts';
import type { Resource } from './resource.ts';
import type { Target, Translatable } from './target.ts';
import type { Uri } from './uri.ts';

export const views = ['summary', 'detail', 'deep', 'brief'] as const;
export type View = (typeof views)[number];

export interface Body {
  /** The media type without its parameters, or empty if there is none. */
  mediaType: string;
  charset?: string;
  /** A form's fields, however they were encoded. */
  input(): Promise<Input>;
  /** The form of a body that the resource has streamed and parsed by itself. */
  inputFrom(submitted: Submitted): Input;
  /** The body as one JSON value. */
  source(): Promise<Source>;
  bytes(): Promise<Uint8Array>;
  /** Streams a body of any length. It can be read once, and excludes the other ways of reading. */
  stream(): AsyncIterable<Uint8Array>;
}

/** What a resource may know of the request. It is read-only. */
export interface RequestContext {
  readonly session: Session;
  /** The keys in the path, each a name or an id. */
  readonly params: Params;
  readonly query: Query;
  readonly view: View | undefined;
  readonly body: Body;
  /** The editions that `If-Match` names of this resource. The tags of others, such as a namesake, are left out. */
  readonly ifMatch: readonly string[] | undefined;
  /** Whether `If-None-Match: *` was sent. */
  readonly onlyIfAbsent: boolean;
  /** The caller's network address, for limits that apply before sign-in. */
  readonly address: string;
  /** Aborts when the caller has gone. */
  readonly signal: AbortSignal;
  readonly resources: ReadonlyMap<string, Resource>;
  /** Closes the connection, whatever is still unsent. */
  disconnect(): void;
  header(name: string): string | undefined;
  href(target: Target): Uri;
  translate(text: Translatable): string;
  /** The same request, handled with another session. */
  with(changes: { session: Session }): RequestContext;
}
