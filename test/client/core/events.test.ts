import { once } from 'node:events';
import { expect, test } from 'vitest';
import { blocksOf } from '../../../client/core/http/event-stream.ts';
import { Client, RawJson } from '../../../client/core/index.ts';
import { collect, hal, inTurn, serve } from './serve.ts';

const headers = { 'content-type': 'text/event-stream' };

test('events resume after the last whole block, through breaks and outages', async () => {
  const server = await serve({
    '/': { body: hal({ events: '/events' }) },
    '/events': inTurn(
      { headers, body: 'id: 1\n\n' },
      { headers, body: 'id: 2\nevent: sold\ndata: [1.10]\n\nid: 3\ndata: cut sh' },
      { status: 503 },
      { headers, body: 'id: 3\ndata: whole\n\n' },
      { status: 204 },
    ),
  });
  const events = new Client(server.url, { retryDelay: 1 }).follow('events').events({ lastEventId: '0' });
  expect(await collect(events)).toEqual([
    { type: 'sold', id: '2', text: '[1.10]', data: [new RawJson('1.10')] },
    { type: 'message', id: '3', text: 'whole', data: undefined },
  ]);
  expect(server.seen.slice(1).map(({ headers }) => headers['last-event-id'])).toEqual([
    '0',
    '1',
    '2',
    '2',
    '3',
  ]);
});

test.for(['leaving the loop', 'aborting'])('%s closes the connection', async (way) => {
  let closed;
  const { url } = await serve({
    '/': (_, response) => {
      closed = once(response, 'close');
      response.writeHead(200, headers).write('data: 1\n\n');
    },
  });
  const controller = new AbortController();
  for await (const event of new Client(url).root().events({ signal: controller.signal })) {
    expect(event.data).toBe(1);
    if (way !== 'aborting') break;
    controller.abort();
  }
  await expect(closed).resolves.toEqual([]);
});

test('an error status, or a reply that is no event stream, is thrown', async () => {
  const { url } = await serve({ '/': { status: 401 }, '/page': { body: {} } });
  await expect(collect(new Client(url).root().events())).rejects.toMatchObject({ status: 401 });
  await expect(collect(new Client(url).open('/page').events())).rejects.toThrow('not an event stream');
});

test('a stream reads the same wherever it is cut into chunks', async () => {
  const bytes = Buffer.from('\uFEFFdata:é\r\n: comment\rdata\ndata:  x\r\n\r\nretry: 5\r\r');
  for (let cut = 1; cut < bytes.length; cut++) {
    const body = ReadableStream.from([bytes.subarray(0, cut), bytes.subarray(cut)]);
    expect(await collect(blocksOf(body))).toEqual([{ data: 'é\n\n x' }, { retry: '5' }]);
  }
});

test.for(['é', '日本-7', '😀'])('the event id %s is sent back as UTF-8', async (id) => {
  const server = await serve({
    '/': inTurn({ headers, body: `id: ${id}\ndata: 1\n\nid: no\0good\n\n` }, { status: 204 }),
  });
  expect(await collect(new Client(server.url, { retryDelay: 1 }).root().events())).toMatchObject([{ id }]);
  expect(Buffer.from(server.last().headers['last-event-id'], 'latin1').toString()).toBe(id);
});
