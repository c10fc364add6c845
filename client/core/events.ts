import { NetworkError } from './errors.ts';
import { blocksOf } from './http/event-stream.ts';
import { mediaType } from './http/message.ts';
import { backoff, isPassing, pause, retryAfter } from './http/retry.ts';
import { parseJson } from './json.ts';
import type { EventsOptions } from './options.ts';
import type { Place } from './place.ts';
import { Problem } from './problem.ts';
import type { Session } from './session.ts';

export interface ServerEvent {
  type: string;
  /** Pass it as `lastEventId` to resume after this event. */
  id: string | undefined;
  text: string;
  /** The text read as JSON; undefined where it is not JSON. */
  data: unknown;
}

function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** Server-sent events, by HTML §9.2. `EventSource` cannot send credentials in a header. */
export async function* listen(
  session: Session,
  place: Place,
  options: EventsOptions,
): AsyncGenerator<ServerEvent, void> {
  const { signal, onConnection } = options;
  const isStopped = () => signal?.aborted;
  let id = options.lastEventId;
  let delay = session.options.retryDelay ?? 250;

  for (let failures = 0; !isStopped(); failures++) {
    let wait = 0;
    try {
      const headers = { ...options.headers, ...(id && { 'last-event-id': id }) };
      const request = { ...options, accept: 'text/event-stream', headers, stream: true, retries: 0 };
      const { response } = await session.send('GET', place, request);
      // 204 is how a server says not to come back.
      if (!response.body) return;
      if (mediaType(response.headers.get('content-type')) !== 'text/event-stream') {
        await response.body.cancel();
        throw new Error(`${place.url} is not an event stream.`);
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
      if (error instanceof Problem && isPassing(error.status)) wait = retryAfter(error.headers);
      else if (!(error instanceof NetworkError)) throw error;
    }
    onConnection?.(false);
    await pause(Math.max(wait, delay, backoff(delay, failures)), signal);
  }
}
