import type { Phrase } from '../../language/phrase.ts';
import type { RequestContext } from '../framework/context.ts';
import type { Representation, State } from '../framework/representation.ts';
import type { Resource, ResponseBody } from '../framework/resource.ts';

/** What a format may draw on beside the representation. */
export interface FormatContext {
  request: RequestContext;
  language: string;
  /** As it was asked for. */
  uri: string;
  /** The part of a write's reply that no later read will show. */
  oneTimeState?: State;
  /** One of this server's URIs as the same user sees it. It refuses as a GET would. */
  load(uri: string): Promise<Representation>;
  /** The resource's records, or the items on all pages of a collection. Each call starts again. */
  records(): AsyncIterable<State>;
}

export interface Format {
  /** Asks for it by the `format` variable, and ends the name of a download. */
  name: string;
  title: Phrase;
  mediaTypes: readonly [string, ...string[]];
  /** Set when it writes the scene's records rather than the representation. */
  streamsRecords?: boolean;
  /** The resource is undefined for the answer to a write. */
  suits(resource: Resource | undefined): boolean;
  write: (shown: Representation, context: FormatContext) => ResponseBody | Promise<ResponseBody>;
  /** How it writes a problem, if it can. */
  problem?: { mediaType: string; write?: Format['write'] };
}

export const hasRecords = (resource: Resource | undefined): boolean =>
  resource?.records !== undefined || resource?.isCollection === true;

const chunkLength = 32 * 1024;

/** Joins lines into chunks, since a write to the socket for each would cost more than making it. */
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
