import { beforeAll, expect, it } from 'vitest';
import { send } from '../../support/http.ts';
import { startWorld } from '../../support/world.ts';

let world, root;
beforeAll(async () => {
  world = await startWorld({ layout: 'opaque', origins: ['https://app.example/'] });
  root = await world.admin.root();
});

it('answers the probes without a sign-in', async () => {
  const stateOf = async (relation) => JSON.parse((await send(null, root.link(relation).href)).text).status;
  expect([await stateOf('health'), await stateOf('readiness')]).toEqual(['alive', 'ready']);
});

it('counts requests for Prometheus', async () => {
  const headers = {
    Accept: 'application/openmetrics-text;version=1.0.0;q=0.5,text/plain;version=0.0.4;q=0.3,*/*;q=0.2',
  };
  const { href } = root.link('metrics');
  await send(world.admin, href, { headers });
  for (let count = 0; count < 3; count++) await send(null, href);
  const reply = await send(world.admin, href, { headers });
  expect(reply.headers['content-type']).toBe('text/plain; version=0.0.4; charset=utf-8');
  expect(reply.text).toContain('recension_request_duration_seconds_count{method="GET",status="401"} 3\n');
  expect(reply.text).toMatch(/^recension_requests_in_flight 1$[^]*^process_resident_memory_bytes \d+$/m);
});

it('gives each request an id, and keeps a given one only if it is plain', async () => {
  const idFor = async (given) =>
    (await send(null, world.url, { headers: { 'X-Request-Id': given } })).headers['x-request-id'];
  expect(await idFor('abc-1')).toBe('abc-1');
  expect(await idFor('"<a>')).toMatch(/^[\da-f-]{36}$/);
});

it('heeds forwarded headers only from a trusted proxy', async () => {
  const headers = { 'X-Forwarded-Host': 'public.example', 'X-Forwarded-Proto': 'https' };
  const selfAt = async ({ url }) => JSON.parse((await send(null, url, { headers })).text)._links.self.href;
  const [trusting, wary] = [
    await startWorld({ trustProxy: ['loopback'] }),
    await startWorld({ trustProxy: ['192.0.2.0/24'] }),
  ];
  expect(await Promise.all([world, wary, trusting].map(selfAt))).toEqual([
    world.url,
    wary.url,
    'https://public.example/',
  ]);
});

it('opens itself only to the listed origins', async () => {
  const allowed = async (Origin) =>
    (await send(null, world.url, { headers: { Origin } })).headers['access-control-allow-origin'];
  expect([await allowed('https://app.example'), await allowed('https://other.example')]).toEqual([
    'https://app.example',
    undefined,
  ]);
});
