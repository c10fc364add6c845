import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { Client as OlderClient } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, it } from 'vitest';
import { agentOver } from '../../interop/agent.ts';
import { hal, serve } from '../core/serve.ts';

const main = ['--import', 'tsx', fileURLToPath(new URL('../../../bin/main.ts', import.meta.url))];
const start = (...args) =>
  spawn(process.execPath, [...main, ...args], { env: { ...process.env, RECENSION_TOKEN: 'made-up' } });

async function endOf(child) {
  const [err, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  return { code, err };
}

it('ends quietly when its reader closes the pipe', async () => {
  const { url } = await serve({ '/': { body: { rows: Array(100_000).fill('made up') } } });
  const child = start('get', url);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await endOf(child)).toEqual({ code: 0, err: '' });
});

it('ends with the exit code of its failure, and no stack', async () => {
  const { url } = await serve({});
  expect(await endOf(start('get', url))).toEqual({ code: 4, err: 'error: HTTP 404\n' });
});

it('serves MCP over stdio, with the token of its environment', async () => {
  const api = await serve({ '/': { body: hal({}, { name: 'Made-up shop' }) } });
  const args = [...main, 'mcp', api.url, '--read-only'];
  const agent = await agentOver(
    new StdioClientTransport({ command: process.execPath, args, env: { RECENSION_TOKEN: 'made-up' } }),
    new OlderClient({ name: 'test', version: '0' }),
  );
  try {
    expect((await agent.call('open')).data).toEqual({ name: 'Made-up shop' });
    expect(api.last().headers.authorization).toBe('Bearer made-up');
    expect((await agent.client.listTools()).tools.map(({ name }) => name)).not.toContain('submit');
  } finally {
    await agent.client.close();
  }
});
