import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';

/**
 * A webhook's receiver on loopback, closed when the test ends. `answer` gets each message and gives a status, or
 * `[status, headers]`, or nothing to leave the request unanswered. It can be replaced meanwhile.
 */
export async function startReceiver(answer = () => 204) {
  const receiver = {
    answer,
    connections: 0,
    messages: [],
    /** The messages so far, once `count` have come. */
    async first(count) {
      await vi.waitUntil(() => receiver.messages.length >= count, { timeout: 45_000, interval: 10 });
      return receiver.messages;
    },
  };
  const server = createServer(async (request, response) => {
    const { headers } = request;
    const body = await text(request);
    const message = { id: headers['webhook-id'], headers, body, ...JSON.parse(body) };
    receiver.messages.push(message);
    const reply = await receiver.answer(message);
    if (reply) response.writeHead(...[reply].flat()).end();
  });
  server.on('connection', () => receiver.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  return Object.assign(receiver, { port, url: `http://127.0.0.1:${port}/hook` });
}
