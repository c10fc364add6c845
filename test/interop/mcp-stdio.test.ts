import { PassThrough } from 'node:stream';
import { afterAll, expect, it, vi } from 'vitest';
import { maxMessageBytes } from '../../client/mcp/bridge.ts';
import { jsonLines, removeShells, shell } from '../client/cli/shell.ts';
import { hal, serve } from '../client/core/serve.ts';

afterAll(removeShells);

/** Runs the bridge against a made-up API, and speaks raw lines to it. */
async function startBridge() {
  const api = await serve({ '/': { body: hal({}, { _templates: { default: { method: 'POST' } } }) } });
  const [input, seen] = [new PassThrough(), {}];
  const running = shell()(['mcp', api.url], { input, seen });
  const send = (message) => input.write(`${JSON.stringify(message)}\n`);
  const replyTo = (id) =>
    vi.waitUntil(() => jsonLines(seen.out).find((reply) => reply.id === id), { timeout: 20_000 });
  const clientInfo = { name: 'test', version: '0' };
  send(request(0, 'initialize', { protocolVersion: '2025-11-25', capabilities: {}, clientInfo }));
  send(call(1, 'open'));
  await replyTo(1);
  return { api, input, running, send, replyTo };
}

const request = (id, method, params) => ({ jsonrpc: '2.0', id, method, params });
const call = (id, name, input = {}) => request(id, 'tools/call', { name, arguments: input });

it('carries a call of 9 MB, which its escapes make longer still', async () => {
  const { api, send, replyTo } = await startBridge();
  const content = JSON.stringify('made "up" '.repeat(750_000));
  send(call(2, 'submit', { ref: 'r1', json: { content } }));
  expect((await replyTo(2)).result.isError).toBeUndefined();
  expect(api.last().body === `{"content":${content}}`).toBe(true);

  send(call(3, 'open', { ref: content }));
  expect((await replyTo(3)).result.content[0].text.length).toBeLessThan(100_000);
});

it('answers a call that is too long with an error, wherever its id stands, and goes on', async () => {
  const { api, input, send, replyTo } = await startBridge();
  const filler = Buffer.alloc(maxMessageBytes, 'x');
  const params = ['"params":{"id":8,"name":"submit","arguments":{"ref":"', '","id":9}}'];
  for (const [before, after] of [
    ['{"jsonrpc":"2.0","id":"first","method":"tools/call",', '}'],
    ['{"method":"tools/call",', ',"jsonrpc":"2.0","id":3}'],
  ]) {
    for (const part of [before, params[0], filler, params[1], after, '\n']) input.write(part);
  }
  send(call(4, 'open'));
  for (const id of ['first', 3]) expect((await replyTo(id)).error.message).toContain('64 MiB at most');
  expect((await replyTo(4)).result.isError).toBeUndefined();
  expect(api.log()).toEqual(['GET /', 'GET /']);
});

it('still answers a call that was in progress when its input ended', async () => {
  const { input, running, send, replyTo } = await startBridge();
  send(call(2, 'open'));
  input.end();
  expect((await running).code).toBe(0);
  expect((await replyTo(2)).result.content[0].text).toMatch(/^r2 200/);
});
