// RFC 9110 §13, on every resource that links and forms lead to, with every method and action that it defines.
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { lastPosition } from '../../../server/model/log/entries.ts';
import { loadResources } from '../../../server/resources/registry.ts';
import { crawl } from '../../support/crawl.ts';
import { send } from '../../support/http.ts';
import {
  addDocument,
  lineOf,
  password,
  problemOf,
  request,
  schemaA,
  startExample,
} from '../../support/world.ts';

const resources = await loadResources();

const writesOf = ({ methods = {}, actions = {} }) => [
  ...Object.keys(methods).map((method) => ({ method })),
  ...Object.keys(actions).map((action) => ({ method: 'POST', action })),
];

describe('every resource', () => {
  let world;
  /** For each kind, the URI of one that has the most forms. */
  const urls = new Map();

  // Basic, because the last test revokes tokens.
  const Authorization = `Basic ${btoa(`admin:${password}`)}`;
  const read = (url, headers, method = 'GET') =>
    send(null, url, {
      method,
      headers: { Authorization, Accept: 'application/hal+json, */*;q=0.1', ...headers },
    });

  function write(url, { method, action }, headers) {
    const target = new URL(url);
    if (action) target.searchParams.set('action', action);
    const type = method === 'PATCH' ? 'application/merge-patch+json' : 'application/json';
    const body = JSON.stringify({ content: { x: 48, y: true } });
    return send(null, target, { method, body, headers: { Authorization, 'Content-Type': type, ...headers } });
  }

  async function position() {
    await world.server.workspace.outbox.flush();
    return lastPosition(world.server.workspace.store);
  }

  beforeAll(async () => {
    world = await startExample({ layout: 'nested' });
    const migration = [{ op: 'add', path: '/z', value: '' }];
    const job = await world.schema.submit(
      { content: { ...schemaA, title: 'Second' }, migration },
      { headers: { Prefer: 'respond-async' } },
    );
    await vi.waitUntil(async () => (await job.refresh()).data.status === 'done', 10_000);
    await world.schema.follow('releases').submit({ name: 'first' });
    await world.schema.follow('invitations').submit({ roles: ['editor_1'] });
    // The receiver is this very server, which it may not call, so a delivery is recorded and no request is made.
    const url = `http://localhost:${new URL(world.url).port}/hook`;
    const webhook = await world.admin.follow('webhooks').submit({ url, events: ['released'] });
    await webhook.submit({}, { form: 'test' });
    await world.document.follow('comments').submit({ text: 'Made up' });

    const formCounts = new Map();
    const targets = new Set();
    function meet(url, body, link = '') {
      const profile = body?._links?.profile?.href ?? /<([^>]*)>; rel="profile"/.exec(link)?.[1];
      const kind = profile?.split('/').at(-1);
      const forms = Object.values(body?._templates ?? {});
      for (const { target } of forms) targets.add(target.split('?')[0]);
      if (!kind || forms.length <= (formCounts.get(kind) ?? -1)) return;
      formCounts.set(kind, forms.length);
      urls.set(kind, url);
    }
    for await (const { url, body, response } of crawl(world.admin, world.url))
      if (response.ok) meet(url, body, response.headers.get('Link'));
    for (const url of [...targets]) meet(url, await (await request(world.admin, url)).json());
  });

  it('that takes a write is among those tested', () => {
    const writable = [...resources.values()].filter((resource) => writesOf(resource).length > 0);
    expect([...urls.keys()]).toEqual(expect.arrayContaining(writable.map(({ kind }) => kind)));
  });

  it.each(['GET', 'HEAD'])('weighs the conditions of a %s, If-Match first', async (method) => {
    for (const [kind, url] of urls) {
      const { etag } = (await read(url)).headers;
      const cases = [
        [{ 'If-Match': `"other", ${etag}` }, 200],
        [{ 'If-Match': '*', 'If-None-Match': '"other"' }, 200],
        [{ 'If-Match': '"other"', 'If-None-Match': etag }, 412],
        [{ 'If-None-Match': `"other", W/${etag}` }, 304],
        [{ 'If-None-Match': '*' }, 304],
      ];
      const replies = await Promise.all(cases.map(([headers]) => read(url, headers, method)));
      expect(
        replies.map(({ status }) => status),
        kind,
      ).toEqual(cases.map(([, status]) => status));
    }
  });

  it('refuses each write whose condition fails, and changes nothing', async () => {
    const before = await position();
    const foreign = (await read(world.otherDocument.url)).headers.etag;
    const faults = [];
    for (const [kind, url] of urls) {
      const { etag } = (await read(url)).headers;
      const conditions = [
        { 'If-Match': '"other"' },
        { 'If-Match': 'unquoted' },
        // A tag of the first release, which did not say whose edition it names.
        { 'If-Match': '"0.abc0123456789abcdef"' },
        ...(url.includes('schema_b') ? [] : [{ 'If-Match': foreign }]),
        { 'If-None-Match': `"other", W/${etag}` },
        { 'If-Match': etag, 'If-None-Match': etag },
        ...(kind === 'next' ? [] : [{ 'If-None-Match': '*' }]),
      ];
      for (const how of writesOf(resources.get(kind))) {
        for (const headers of conditions) {
          const { status } = await write(url, how, headers);
          if (status !== 412) faults.push({ kind, ...how, headers, status });
        }
      }
    }
    expect(faults).toEqual([]);
    expect(await position()).toBe(before);
  });

  it('lets each write past conditions that hold', async () => {
    const all = [...urls]
      .reverse()
      .flatMap(([kind, url]) => writesOf(resources.get(kind)).map((how) => ({ kind, url, ...how })));
    // Removals come last, and from the leaves to the root, so that each finds its target.
    const removes = ({ kind, method }) => Number(method === 'DELETE' || kind === 'purge');
    const faults = [];
    for (const { kind, url, ...how } of all.sort((a, b) => removes(a) - removes(b))) {
      const { etag } = (await read(url)).headers;
      if (!etag) continue;
      const { status } = await write(url, how, {
        'If-Match': `"other", ${etag}`,
        'If-None-Match': '"other"',
      });
      if (status === 412 || status >= 500) faults.push({ kind, ...how, status });
    }
    expect(faults).toEqual([]);
  });
});

describe('a condition', () => {
  let world;
  beforeAll(async () => {
    world = await startExample({ layout: 'nested' });
  });
  const statusOf = async (url, method, headers, json) =>
    (await request(world.admin, url, { method, headers, json })).status;

  it('never brings back an assignment that was taken away, nor makes one', async () => {
    const at = (role) =>
      world.schema.follow('assignments').follow('assignment', { variables: { user: 'outsider', role } });
    const given = await at('editor_1').put({});
    expect(await statusOf(given.url, 'PUT', { 'If-Match': given.etag })).toBe(200);
    await given.delete();
    const never = (await problemOf(at('editor_2'))).url;
    for (const url of [given.url, never]) {
      for (const tag of [given.etag, '*']) expect(await statusOf(url, 'PUT', { 'If-Match': tag })).toBe(412);
    }
    expect([await statusOf(given.url), await statusOf(never)]).toEqual([410, 404]);

    expect(await statusOf(given.url, 'PUT', { 'If-None-Match': '*' })).toBe(201);
    expect(await statusOf(given.url, 'DELETE', { 'If-Match': given.etag })).toBe(412);
  });

  it('does not create or restore with If-Match', async () => {
    const document = await addDocument(world.schema, 'gone', { x: 1, y: true });
    const both = { 'If-Match': '*', 'If-None-Match': '*' };
    expect(await statusOf(`${document.url}-too`, 'PUT', both, { content: { x: 1, y: true } })).toBe(412);
    await document.delete();
    const { target } = (await problemOf(document.refresh())).form('restore');
    expect(await statusOf(target, 'POST', { 'If-Match': document.etag })).toBe(412);
  });

  it('on a list fails once the list has changed', async () => {
    const { url, etag } = await world.admin.follow('roles');
    expect(await statusOf(url, 'POST', { 'If-Match': etag }, { name: 'one' })).toBe(201);
    expect(await statusOf(url, 'POST', { 'If-Match': etag }, { name: 'two' })).toBe(412);
    expect(await statusOf(url, 'POST', { 'If-None-Match': etag }, { name: 'two' })).toBe(201);
  });

  it('of If-None-Match: * lets a value or a next revision be put only once', async () => {
    const line = await lineOf(world.admin, 'editor_2');
    const next = line.link('next').href;
    const putNext = () => statusOf(next, 'PUT', { 'If-None-Match': '*' }, { content: { x: 2, y: true } });
    expect([await putNext(), await putNext()]).toEqual([201, 412]);

    const value = line.link('value').href.replace('{?pointer}', '?pointer=/z');
    const putValue = async () =>
      statusOf(value, 'PUT', { 'If-None-Match': '*', 'If-Match': (await line.refresh()).etag }, 'new');
    expect([await putValue(), await putValue()]).toEqual([200, 412]);
  });

  it("on a save takes a revision's tag, and a tag of the first release that names the head", async () => {
    const line = await lineOf(world.admin, 'editor_1');
    const save = (tag) => statusOf(line.link('content').href, 'PUT', { 'If-Match': tag }, { x: 3, y: true });
    expect(await save((await line.follow('latest-version')).etag)).toBe(200);
    const older = `"${(await (await line.refresh()).follow('latest-version')).data.id}.abc0123456789abcdef"`;
    expect([await save(older), await save(older)]).toEqual([200, 412]);
  });
});
