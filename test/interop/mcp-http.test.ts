import { once } from 'node:events';
import { request } from 'node:http';
import { Client, discoverOAuthServerInfo, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { Client as OlderClient } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport as OlderTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { removeShells, shell, shellOf } from '../client/cli/shell.ts';
import { hal, hangUp, redirect, serve } from '../client/core/serve.ts';
import { lineOf, password, signIn, startExample } from '../support/world.ts';
import { agentOver } from './agent.ts';

let world;
beforeAll(async () => (world = await startExample()));
afterAll(removeShells);

/** Runs `recension mcp API --port 0` until the test ends, and gives the URL that it prints. */
async function startBridge(api, flags = [], recension = shell()) {
  const [stop, seen] = [new AbortController(), {}];
  const running = recension(['mcp', api, '--port', '0', ...flags], { signal: stop.signal, seen });
  onTestFinished(async () => {
    stop.abort();
    expect(await running).toMatchObject({ code: 0, err: '' });
  });
  return vi.waitUntil(() => /^listening on (\S+)/.exec(seen.out)?.[1], { timeout: 20_000 });
}

const info = { name: 'test', version: '0' };
const hosts = {
  '2026-07-28': [
    StreamableHTTPClientTransport,
    () => new Client(info, { versionNegotiation: { mode: { pin: '2026-07-28' } } }),
  ],
  '2025-11-25': [OlderTransport, () => new OlderClient(info)],
};

const bearer = (token) => ({ authorization: `Bearer ${token}` });

/** Sends one request without the SDK, and with any `Host`, which `fetch` would not. */
async function post(url, headers = {}) {
  const types = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/list' });
  const sent = request(url, { method: 'POST', headers: { ...types, ...headers }, agent: false }).end(body);
  const [reply] = await once(sent, 'response');
  return { status: reply.resume().statusCode, headers: reply.headers };
}

const metadataUrlIn = ({ headers }) =>
  /^Bearer resource_metadata="([^"]+)"/.exec(headers['www-authenticate'])[1];

describe.for(Object.keys(hosts))('a host on protocol %s', (version) => {
  async function agentAt(url, token) {
    const [Transport, makeClient] = hosts[version];
    const statuses = [];
    const watched = async (...args) => {
      const reply = await fetch(...args);
      if (args[1].method === 'POST') statuses.push(reply.status);
      return reply;
    };
    const transport = new Transport(new URL(url), {
      fetch: watched,
      requestInit: { headers: bearer(token) },
    });
    const agent = await agentOver(transport, makeClient());
    onTestFinished(() => agent.client.close());
    return { ...agent, statuses };
  }
  const toLine = ['schemas', ':schema_a', 'documents', ':foo', 'lines', ':editor_1'];

  it('acts as its own user, and cannot use the refs of another', async () => {
    const url = await startBridge(world.url);
    const [first, second] = [
      await agentAt(url, world.editor1.token),
      await agentAt(url, world.editor2.token),
    ];
    const names = await Promise.all([first, second].map(async (agent) => (await agent.walk('me')).data.name));
    expect(names).toEqual(['first editor', 'second editor']);

    const { ref } = await first.walk(...toLine);
    await second.walk(...toLine.slice(0, -1));
    const values = { content: { x: 1, y: true, z: version } };
    for (const tool of ['read', 'open', 'submit'])
      expect((await second.attempt(tool, { ref, values })).text).toContain('is unknown');
    await first.call('submit', { ref, values });
    expect((await lineOf(world.editor1, 'editor_1')).data.content.z).toBe(version);
  });

  it('never has an old ref mistaken for a new one after a restart', async () => {
    const { ref } = await (await agentAt(await startBridge(world.url), world.admin.token)).call('open');
    const later = await agentAt(await startBridge(world.url), world.admin.token);
    await later.call('open');
    expect((await later.attempt('read', { ref })).text).toContain('is unknown');
  });

  it('loses even its refs when its token is revoked', async () => {
    const user = await signIn(world.url, 'reviewer');
    const agent = await agentAt(await startBridge(world.url), user.token);
    const { ref } = await agent.call('open');
    await user.follow('sign-in').submit({}, { form: 'sign-out' });
    await expect(agent.call('read', { ref })).rejects.toThrow();
    expect(agent.statuses.at(-1)).toBe(401);
  });

  it('gets a 401 from an API whose root takes any token, once a call is refused', async () => {
    const api = await serve({ '/': { body: hal({ orders: '/orders' }) }, '/orders': { status: 401 } });
    const agent = await agentAt(await startBridge(api.url), 'expired');
    await expect(agent.walk('orders')).rejects.toThrow();
    expect(agent.statuses.at(-1)).toBe(401);
  });

  it('has its token handed to the API, and to no other origin', async () => {
    const other = await serve({});
    const api = await serve({
      '/': { body: hal({ away: other.url, moved: '/moved' }) },
      '/moved': redirect(307, other.url),
    });
    const agent = await agentAt(await startBridge(api.url, ['--read-only']), 'made-up');
    for (const rel of ['away', 'moved']) await expect(agent.walk(rel)).rejects.toThrow('is outside');
    expect(new Set(api.seen.map(({ headers }) => headers.authorization))).toEqual(
      new Set(['Bearer made-up']),
    );
    expect(other.seen).toEqual([]);
    expect((await agent.client.listTools()).tools.map(({ name }) => name)).not.toContain('submit');
  });

  it('sends a call of 9 MB', async () => {
    const api = await serve({ '/': { body: hal({}) } });
    const agent = await agentAt(await startBridge(api.url), 'made-up');
    const { ref } = await agent.call('open');
    await agent.call('send', { ref, method: 'PUT', body: 'x'.repeat(9e6), type: 'text/plain' });
    expect(api.last().body).toHaveLength(9e6);
  });
});

it('never lends a caller the token of its environment or of a kept sign-in', async () => {
  const signedIn = shell();
  await signedIn.ok(['sign-in', world.url, '--name', 'admin'], { input: `${password}\n` });
  for (const recension of [shellOf(world.admin), signedIn]) {
    const url = await startBridge(world.url, [], recension);
    const basic = { authorization: `Basic ${btoa(`admin:${password}`)}` };
    for (const headers of [{}, bearer(''), bearer('wrong'), basic]) {
      const reply = await post(url, headers);
      expect(reply.status).toBe(401);
      expect(await (await fetch(metadataUrlIn(reply))).json()).toEqual({
        resource: url,
        bearer_methods_supported: ['header'],
      });
    }
  }
});

it("leads a host to the provider that the API's sign-in names, spelled exactly so", async () => {
  const provider = await serve({});
  const endpoints = {
    authorization_endpoint: `${provider.url}/auth`,
    token_endpoint: `${provider.url}/token`,
  };
  provider.routes['/.well-known/oauth-authorization-server'] = {
    body: { issuer: provider.url, response_types_supported: ['code'], ...endpoints },
  };
  const api = await serve({
    '/': { body: hal({ 'rec:sign-in': '/in' }) },
    '/in': { body: hal({ 'rec:issuer': provider.url }) },
  });
  const url = await startBridge(api.url, [], shell({ RECENSION_TOKEN: 'made-up' }));
  expect(await discoverOAuthServerInfo(url)).toMatchObject({
    resourceMetadata: { resource: url, authorization_servers: [provider.url] },
    authorizationServerMetadata: endpoints,
  });
  expect(api.seen.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
});

it('listens on loopback, and refuses other origins and host names before it asks the API', async () => {
  const api = await serve({ '/': { body: hal({}) } });
  const url = new URL(await startBridge(api.url, ['--origins', 'https://host.example']));
  expect(url.hostname).toBe('127.0.0.1');
  const rebound = `other.example:${url.port}`;
  for (const headers of [
    { origin: 'https://other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { origin: `http://${rebound}`, host: rebound },
    { host: rebound },
  ])
    expect((await post(url, { ...bearer('made-up'), ...headers })).status).toBe(403);
  expect(api.seen).toEqual([]);

  for (const origin of [url.origin, 'https://host.example']) {
    expect(await post(url, { ...bearer('made-up'), origin })).toMatchObject({
      status: 200,
      headers: { 'access-control-allow-origin': origin },
    });
  }
});

it('names its public URL behind a proxy', async () => {
  const url = await startBridge(world.url, ['--public-url', 'https://team.example/recension/mcp']);
  const { origin, pathname } = new URL(metadataUrlIn(await post(url, { host: 'team.example' })));
  expect(origin + pathname).toBe('https://team.example/.well-known/oauth-protected-resource/recension/mcp');
  expect((await (await fetch(new URL(pathname, url))).json()).resource).toBe(
    'https://team.example/recension/mcp',
  );
});

it('does not blame the token when the API is down', async () => {
  const api = await serve({ '/': hangUp });
  expect((await post(await startBridge(api.url), bearer('made-up'))).status).toBe(502);
});

it.for([
  ['--port many', 'A port is a number'],
  ['--host 127.0.0.1', 'need --port'],
  ['--port 0 --origins https://host.example/page', 'An origin has no path'],
  ['--port 0 --public-url team.example', 'Give an http://'],
])('refuses the flags %s', async ([flags, cause]) => {
  expect(await shell()(`mcp ${world.url} ${flags}`)).toMatchObject({
    code: 2,
    err: expect.stringContaining(cause),
  });
});
