import type { Destination } from './destination.ts';
import { NetworkError } from './errors.ts';
import { blocksOf } from './http/event-stream.ts';
import { mediaType, utf8Bytes } from './http/message.ts';
import { backoff, isTransient, retryAfter, sleep } from './http/retry.ts';
import { parseJson } from './json.ts';
import type { EventsOptions } from './options.ts';
import { Problem } from './problem.ts';
import type { Transport } from './transport.ts';

export interface ServerEvent {
  type: string;
  /** Pass it as `lastEventId` to resume after this event. */
  id: string | undefined;
  text: string;
  /** `text` parsed as JSON, or undefined if it is not JSON. */
  data: unknown;
}

function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/**
 * Yields server-sent events (HTML §9.2), and reconnects with backoff. `EventSource` is not used because it
 * cannot send an `Authorization` header.
 */
export async function* listen(
  transport: Transport,
  destination: Destination,
  options: EventsOptions,
): AsyncGenerator<ServerEvent, void> {
  const { signal, onConnection } = options;
  const isStopped = () => signal?.aborted;
  let id = options.lastEventId;
  let delay = transport.options.retryDelay ?? 250;

  for (let failures = 0; !isStopped(); failures++) {
    let wait = 0;
    try {
      const headers = { ...options.headers, ...(id && { 'last-event-id': utf8Bytes(id) }) };
      const request = { ...options, accept: 'text/event-stream', headers, stream: true, retries: 0 };
      const { response } = await transport.send('GET', destination, request);
      // A 204, which has no body, tells the client to stop reconnecting.
      if (!response.body) return;
      if (mediaType(response.headers.get('content-type')) !== 'text/event-stream') {
        await response.body.cancel();
        throw new Error(`${destination.url} is not an event stream.`);
      }
      onConnection?.(true);
      for await (const { event, data, retry = '', ...block } of blocksOf(response.body)) {
        failures = 0;
        id = block.id ?? id;
        if (/^\d+$/.test(retry)) delay = Number(retry);
        if (data !== undefined) yield { type: event || 'message', id, text: data, data: jsonIn(data) };
      }
    } catch (error) {
      if (isStopped()) return;
      if (error instanceof Problem && isTransient(error.status)) wait = retryAfter(error.headers);
      else if (!(error instanceof NetworkError)) throw error;
    }
    onConnection?.(false);
    await sleep(Math.max(wait, delay, backoff(delay, failures)), signal);
  }
}
