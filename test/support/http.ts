import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';

// Drops an idle connection before the server does.
const agent = new Agent({ keepAlive: true, timeout: 30_000 });

/** A stream of events never ends, so this takes what has come when it first falls silent. */
function eventsSoFar(response) {
  let heard = '';
  return new Promise((resolve) => {
    const silence = setTimeout(() => (resolve(heard), response.destroy()), 300);
    response.on('data', (chunk) => ((heard += chunk), silence.refresh()));
  });
}

/** Headers for clients that make many requests. Compressing each reply is tested apart, and here would only cost time. */
export const uncompressed = { 'Accept-Encoding': 'identity' };

const isStream = ({ headers }) => headers['content-type']?.startsWith('text/event-stream');

/** Begins a request and leaves its body to the caller. `reply` gives `{ status, headers, text }`. */
export function begin(api, url, { headers, ...options } = {}) {
  const authorization = api && { Authorization: `Bearer ${api.token}` };
  const outgoing = request(url, { agent, ...options, headers: { ...authorization, ...headers } });
  const reply = new Promise((resolve, reject) => outgoing.on('response', resolve).on('error', reject)).then(
    async (response) => ({
      status: response.statusCode,
      headers: response.headers,
      text: await (isStream(response) ? eventsSoFar(response) : text(response)),
    }),
  );
  return { outgoing, reply };
}

/** Cheaper than fetch, and free to set any header. */
export function send(api, url, { body, headers, ...options } = {}) {
  const length = body !== undefined && { 'Content-Length': Buffer.byteLength(body) };
  const { outgoing, reply } = begin(api, url, { ...options, headers: { ...length, ...headers } });
  outgoing.end(body);
  return reply;
}
