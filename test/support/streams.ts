import { createParser } from 'eventsource-parser';
import { onTestFinished, vi } from 'vitest';
import { request } from './world.ts';

/** An event stream that is read in the background, never reconnects, and is closed when the test ends. */
export async function openStream(api, { query = {}, lastEventId = undefined } = {}) {
  const url = new URL((await api.root()).link('events').href);
  url.search = new URLSearchParams(query).toString();
  const stop = new AbortController();
  const headers = {
    Accept: 'text/event-stream',
    ...(lastEventId !== undefined && { 'Last-Event-ID': lastEventId }),
  };
  const response = await request(api, url, { headers, signal: stop.signal });
  const stream = {
    response,
    text: '',
    events: [],
    hasEnded: false,
    close: () => stop.abort(),
    /** The events so far, once `count` have come. */
    async first(count) {
      await vi.waitUntil(() => stream.events.length >= count, { timeout: 45_000, interval: 10 });
      return stream.events;
    },
  };
  const parser = createParser({
    onEvent: ({ id, event, data }) => stream.events.push({ ...JSON.parse(data), sent: { id, event } }),
  });
  const write = (text) => {
    stream.text += text;
    parser.feed(text);
  };
  const ended = () => (stream.hasEnded = true);
  void response.body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write }))
    .then(ended, ended);
  onTestFinished(stream.close);
  return stream;
}
