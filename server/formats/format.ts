import type { Phrase } from '../../language/phrase.ts';
import type { RequestContext } from '../framework/context.ts';
import type { Representation, State } from '../framework/representation.ts';
import type { Resource, ResponseBody } from '../framework/resource.ts';

/** What a format's writer can use besides the representation. */
export interface FormatContext {
  request: RequestContext;
  language: string;
  /** The request's URI, as the client sent it. */
  uri: string;
  /** Members of a write's reply that no later read will show, such as a new token's secret. */
  oneTimeState?: State;
  /** Makes an internal GET of one of this server's URIs as the same user. Throws the errors that a real GET would. */
  load(uri: string): Promise<Representation>;
  /** Streams the resource's records, or a collection's items across all pages. Each call restarts from the first. */
  records(): AsyncIterable<State>;
}

/** An output format that content negotiation can choose. */
export interface Format {
  /** The value of `?format=` that selects this format, and the file extension of a download. */
  name: string;
  title: Phrase;
  mediaTypes: readonly [string, ...string[]];
  /** True if `write` streams `context.records()` and ignores the representation. */
  streamsRecords?: boolean;
  /** Whether this format can represent the resource, which is undefined for the reply to a write. */
  supports(resource: Resource | undefined): boolean;
  write: (representation: Representation, context: FormatContext) => ResponseBody | Promise<ResponseBody>;
  /**
   * How errors (RFC 9457) are written, by default with the format's own `write`. Absent if the format has no errors.
   */
  problem?: { mediaType: string; write?: Format['write'] };
}

export const isExport = (resource: Resource | undefined): boolean => resource?.records !== undefined;

export const hasRecords = (resource: Resource | undefined): boolean =>
  isExport(resource) || resource?.isCollection === true;

const chunkLength = 32 * 1024;

/** Buffers lines into larger chunks, because a socket write for each line would cost more than producing it. */
export async function* inChunks(lines: AsyncIterable<string>): AsyncIterable<string> {
  let chunk = '';
  for await (const line of lines) {
    chunk += line;
    if (chunk.length < chunkLength) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}
