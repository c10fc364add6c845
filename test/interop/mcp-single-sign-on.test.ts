import { discoverOAuthServerInfo, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { removeShells, shell } from '../client/cli/shell.ts';
import { startProvider } from '../support/oidc.ts';
import { freePort } from '../support/ports.ts';
import { addDocument, lineOf, request, startWorld } from '../support/world.ts';
import { agentOver } from './agent.ts';

afterAll(removeShells);

it("lets a remote agent find the provider, and work with a token for the bridge's URL", async () => {
  const [provider, port] = [await startProvider(), await freePort()];
  onTestFinished(() => provider.stop());
  const bridge = `http://127.0.0.1:${port}/mcp`;
  const world = await startWorld({
    ...provider.options,
    oidcAudiences: [bridge],
    oidcJoin: ['group:agents'],
    oidcRoles: ['agents=notes/editor_1'],
  });
  provider.register(world.url);
  await addDocument(await world.addSchema('notes'), 'foo', { x: 1 });
  const [stop, seen] = [new AbortController(), {}];
  const running = shell()(['mcp', world.url, '--port', String(port)], { signal: stop.signal, seen });
  onTestFinished(() => (stop.abort(), running));
  await vi.waitUntil(() => seen.out?.includes(bridge), 20_000);

  const { authorizationServerMetadata, resourceMetadata } = await discoverOAuthServerInfo(bridge);
  expect(resourceMetadata.authorization_servers).toEqual([provider.issuer]);
  expect(authorizationServerMetadata.issuer).toBe(provider.issuer);

  provider.accounts.agent = { groups: ['agents'] };
  const tokens = await provider.tokensFor('agent', resourceMetadata.resource);
  const headers = { authorization: `Bearer ${tokens.access_token}` };
  const agent = await agentOver(
    new StreamableHTTPClientTransport(new URL(bridge), { requestInit: { headers } }),
  );
  onTestFinished(() => agent.client.close());
  const { ref } = await agent.walk('schemas', ':notes', 'documents', ':foo', 'lines', ':editor_1');
  await agent.call('submit', { ref, values: { content: { x: 2 } } });
  const saved = await lineOf(world.admin, 'editor_1', 'foo', 'notes').follow('latest-version');
  expect(saved.data).toMatchObject({ author: 'agent', content: { x: 2 } });

  const foreign = await provider.tokensFor('agent', 'https://other.example/mcp');
  const unadmitted = await provider.tokensFor('stranger', bridge);
  for (const token of [tokens.id_token, foreign.access_token, unadmitted.access_token])
    expect((await request({ token }, bridge, { method: 'POST', json: {} })).status).toBe(401);
});
