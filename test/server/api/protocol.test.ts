import { beforeAll, expect, it } from 'vitest';
import { crawl } from '../../support/crawl.ts';
import { addDocument, lineOf, namesIn, problemOf, request, startExample } from '../../support/world.ts';

let world;
let documents;
beforeAll(async () => {
  world = await startExample();
  documents = await world.schema.follow('documents');
});

const send = (url, init) => request(world.admin, url, init);

it('answers HEAD with the headers of GET', async () => {
  const [head, get] = [await send(world.document.url, { method: 'HEAD' }), await send(world.document.url)];
  expect(await head.text()).toBe('');
  expect([head.headers.get('ETag'), head.headers.get('Content-Type')]).toEqual([
    get.headers.get('ETag'),
    'application/hal+json',
  ]);
});

it('lists the methods in OPTIONS and in a 405', async () => {
  const [options, refused] = [
    await send(documents.url, { method: 'OPTIONS' }),
    await send(documents.url, { method: 'DELETE' }),
  ];
  expect([options.status, options.headers.get('Allow')]).toEqual([204, 'GET, HEAD, OPTIONS, POST']);
  expect([refused.status, refused.headers.get('Allow')]).toEqual([405, 'GET, HEAD, OPTIONS, POST']);
});

it('serves one body as HAL, HAL-FORMS and JSON', async () => {
  const types = [
    'application/hal+json',
    'application/prs.hal-forms+json',
    'application/json',
    'application/vnd.hal+json',
  ];
  const replies = await Promise.all(types.map((Accept) => send(world.document.url, { headers: { Accept } })));
  expect(replies.map(({ headers }) => headers.get('Content-Type'))).toEqual(types);
  expect(new Set(await Promise.all(replies.map((reply) => reply.text()))).size).toBe(1);
});

it('takes a form that is sent as application/vnd.hal+json', async () => {
  const headers = { 'Content-Type': 'application/vnd.hal+json' };
  const reply = await send(documents.url, { method: 'POST', json: { name: 'vnd', content }, headers });
  expect(reply.status).toBe(201);
});

it('gives no line and column for text that the server made', async () => {
  const open = await world.addSchema('open');
  const line = await (await addDocument(open, 'deep', { a: { b: 1 } })).follow('lines').find('editor_1');
  const deep = JSON.parse('['.repeat(256) + ']'.repeat(256));
  const problem = await problemOf(
    line.follow('value', { variables: { pointer: '/a/b' } }).put(deep, { ifMatch: line.etag }),
  );
  expect(problem.detail).toMatch(/^(?!Line).*nested more than 256/);
  expect(problem.errors[0]).not.toHaveProperty('line');
});

it('answers 304 until something has changed', async () => {
  const line = await lineOf(world.admin, 'editor_1');
  const ask = async () =>
    (
      await send(line.link('self').href, {
        headers: { 'If-None-Match': line.etag, Accept: line.headers.get('Content-Type') },
      })
    ).status;
  expect(await ask()).toBe(304);
  await line.submit({});
  expect(await ask()).toBe(200);
});

it('takes forms as URL encoding and as multipart with a file', async () => {
  const encoded = await send(documents.url, {
    method: 'POST',
    body: new URLSearchParams({ name: 'é +', text: '{"x": 1.0, "y": true}' }),
  });
  expect(await encoded.text()).toMatch(/"name":"é \+".*"content":\{"x":1\.0,"y":true\}/);
  const body = new FormData();
  body.set('name', 'ü');
  body.set('file', new Blob(['x: 2\ny: false\nz: no']), 'ü.yaml');
  expect(await (await send(documents.url, { method: 'POST', body })).json()).toMatchObject({
    name: 'ü',
    content: { x: 2, z: 'no' },
  });
});

const json = { 'Content-Type': 'application/json' };
const content = { x: 1, y: true };

it.each([
  [406, /application\/hal\+json/, { json: { name: 'a', content }, headers: { Accept: 'image/png' } }],
  [415, /text\/plain/, { body: 'name=a' }],
  [
    415,
    /looks like JSON/,
    { body: '{"name":"a"}', headers: { 'Content-Type': 'application/x-www-form-urlencoded' } },
  ],
  [400, /Line 1, column/, { body: '{"name": "a", ', headers: json }],
  [400, /twice|uplicate|already/, { body: '{"name":"a","name":"b"}', headers: json }],
  [400, /UTF-8/i, { body: Buffer.from('{"name":"\xe9"}', 'latin1'), headers: json }],
  [400, /multipart/, { body: '--x\r\n', headers: { 'Content-Type': 'multipart/form-data; boundary=x' } }],
  [422, /must be an object/, { json: [] }],
  [422, /“name” is required/, { json: { content } }],
  [422, /“name” must be text/, { json: { name: { $ne: '' }, content } }],
  [422, /“content”/, { json: { name: 'a' } }],
  [422, /Line 1, column/, { json: { name: 'a', text: '{"x": NaN}' } }],
  [422, /“\.\.”/, { json: { name: '..', content } }],
  [422, /UUID/, { json: { name: '01890a5d-ac96-774b-bcce-b302099a8057', content } }],
  [422, /surrogate/, { json: { name: '\ud800', content } }],
  [422, /at most 255/, { json: { name: 'n'.repeat(256), content } }],
  [422, /nested more than 256/, { body: `{"name":"a","content":${'['.repeat(100_000)}`, headers: json }],
  [409, /“foo” is taken/, { json: { name: 'foo', content } }],
])('refuses with %i, says %s and changes nothing', async (status, cause, init) => {
  const before = await namesIn(await documents.refresh());
  const reply = await send(documents.url, { method: 'POST', ...init });
  expect(reply.headers.get('Content-Type')).toBe('application/problem+json');
  expect(await reply.json()).toMatchObject({ status, detail: expect.stringMatching(cause) });
  expect(await namesIn(await documents.refresh())).toEqual(before);
});

it.each([
  { limit: '0' },
  { limit: 'many' },
  { sort: 'size' },
  { view: 'all' },
  { status: 'done' },
  { cursor: '!' },
  { fields: 'x' },
])('refuses the query %j', async (query) => {
  expect((await problemOf(world.schema.follow('documents', { query }))).status).toBe(400);
});

it('never fails on odd values in any field of any form', async () => {
  const fresh = await startExample();
  const forms = new Map();
  for await (const { body } of crawl(fresh.admin, fresh.url)) {
    for (const [name, form] of Object.entries(body?._templates ?? {})) {
      if (form.method !== 'DELETE' && form.method !== 'GET') forms.set(body._links.profile.href + name, form);
    }
  }
  expect(forms.size).toBeGreaterThan(20);
  for (const { target, method, properties } of forms.values()) {
    const filled = Object.fromEntries(
      properties.map(({ name, value, required }) => [name, value ?? (required ? 'editor_1' : null)]),
    );
    for (const { name } of properties) {
      for (const odd of [{ $gt: '' }, [[]], -1.5, '\u0000\ud800']) {
        const reply = await request(fresh.admin, target, { method, json: { ...filled, [name]: odd } });
        expect(reply.status, `${name} at ${target}: ${await reply.text()}`).toBeLessThan(500);
      }
    }
  }
});
