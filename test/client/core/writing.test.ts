import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { checkForm, Client, Problem, RawJson } from '../../../client/core/index.ts';
import { hal, inTurn, redirect, serve } from './serve.ts';

async function withForm(form) {
  const server = await serve({
    '/': { headers: { etag: '"1"' }, body: hal({ self: '/' }, { _templates: { default: form } }) },
    '/target': { body: {} },
  });
  return { server, root: await new Client(server.url).root() };
}

describe('forms', () => {
  test('prefilled values are sent, 0 and false too, under the given ones', async () => {
    const properties = [
      { name: 'count', value: 0 },
      { name: 'gift', value: false },
      { name: 'note', value: 'old' },
      { name: 'size', options: { selectedValues: ['S'], maxItems: 1 } },
      { name: 'unset' },
    ];
    const { server, root } = await withForm({ method: 'post', target: 'target', properties });
    await root.submit({ note: null, count: undefined, extra: { list: ['1', 1] } });
    expect(server.last()).toMatchObject({
      method: 'POST',
      url: '/target',
      headers: { 'content-type': 'application/json' },
      body: '{"count":0,"gift":false,"note":null,"size":"S","extra":{"list":["1",1]}}',
    });
  });

  test('a form without a method is a GET that adds to its target’s query', async () => {
    const { server, root } = await withForm({ target: '/target?in=a%20b&q=old' });
    await root.submit({ q: 'x&y', tag: [1, 2] });
    expect(server.log().at(-1)).toBe('GET /target?in=a%20b&q=x%26y&tag=1&tag=2');
  });

  test('multipart and URL-encoded forms are encoded as they ask', async () => {
    const multipart = await withForm({ method: 'POST', contentType: 'multipart/form-data' });
    await multipart.root.submit({ file: new File(['é'], 'tea.txt'), dry: false });
    const { body, headers } = multipart.server.last();
    const sent = await new Response(body, {
      headers: { 'content-type': headers['content-type'] },
    }).formData();
    expect([sent.get('dry'), sent.get('file').name, await sent.get('file').text()]).toEqual([
      'false',
      'tea.txt',
      'é',
    ]);

    const encoded = await withForm({ method: 'POST', contentType: 'application/x-www-form-urlencoded' });
    await encoded.root.submit({ a: 'b c', n: new RawJson('1.10') });
    expect(encoded.server.last().body).toBe('a=b+c&n=1.10');
  });

  test('a file in a JSON form is an error, not an empty object', async () => {
    const { root } = await withForm({ method: 'POST' });
    await expect(root.submit({ file: new Blob(['x']) })).rejects.toThrow('JSON cannot hold');
  });

  test('a missing form lists the ones that exist', async () => {
    const { root } = await withForm({});
    await expect(root.submit({}, { form: 'cancel' })).rejects.toThrow('no form "cancel". It has: default.');
  });

  test('values can be checked against a form without a request', async () => {
    const { root } = await withForm({
      properties: [
        { name: 'name', required: true, regex: '[a-z]+', maxLength: 3 },
        { name: 'count', required: true, value: 0, min: 0 },
        { name: 'id', readOnly: true, value: 'a' },
        { name: 'size', options: { inline: ['S', { value: 'M' }] } },
      ],
    });
    const broken = (values) => checkForm(root.form(), values).map(({ field, rule }) => `${field} ${rule}`);
    expect(broken({ name: 'ada', size: 'M' })).toEqual([]);
    expect(broken({})).toEqual(['name required']);
    expect(broken({ name: 'ada1', count: -1, id: 'b', size: 'L' })).toEqual([
      'name regex',
      'name maxLength',
      'count min',
      'id readOnly',
      'size options',
    ]);
  });
});

describe('If-Match', () => {
  test.for([
    [{ method: 'PUT' }, '"1"'],
    [{ method: 'DELETE', target: '/' }, '"1"'],
    [{ method: 'PUT', target: '/target' }, undefined],
    [{ method: 'POST' }, undefined],
  ])('goes only to the resource that a form overwrites: %j', async ([form, tag]) => {
    const { server, root } = await withForm(form);
    await root.submit();
    expect(server.last().headers['if-match']).toBe(tag);
  });

  test('is the tag of what the caller saw, made strong, whatever was read since', async () => {
    const tagged = (etag) => ({ headers: { etag }, body: {} });
    const server = await serve({ 'GET /': inTurn(tagged('W/"1"'), tagged('"2"')), 'PUT /': tagged('"3"') });
    const first = await new Client(server.url).root();
    await first.refresh();
    const saved = await first.put({});
    await saved.put({});
    await saved.put({}, { ifMatch: false });
    expect(server.seen.slice(2).map(({ headers }) => headers['if-match'])).toEqual(['"1"', '"3"', undefined]);
  });

  test('a chain writes without reading, and is conditional once it has been read', async () => {
    const server = await serve({
      '/': { body: hal({ slot: '/slot' }) },
      'GET /slot': { headers: { etag: '"1"' }, body: {} },
      'PUT /slot': { status: 204, headers: { etag: '"2"' } },
    });
    const slot = new Client(server.url).follow('slot');
    await slot.put({});
    expect(server.log()).toEqual(['GET /', 'PUT /slot']);
    await slot;
    await slot.put({});
    await slot.put({});
    const puts = server.seen.filter(({ method }) => method === 'PUT');
    expect(puts.map(({ headers }) => headers['if-match'])).toEqual([undefined, '"1"', '"2"']);
  });
});

describe('bodies', () => {
  test.for([
    ['a JSON string', 'put', () => '12', undefined, 'application/json', '"12"'],
    ['null', 'put', () => null, undefined, 'application/json', 'null'],
    ['text', 'put', () => 'a: 1', 'application/yaml', 'application/yaml', 'a: 1'],
    ['exact JSON', 'put', () => new RawJson('{ "2": 1.0 }'), undefined, 'application/json', '{ "2": 1.0 }'],
    ['a merge patch', 'patch', () => ({ a: null }), undefined, 'application/merge-patch+json', '{"a":null}'],
    ['a JSON Patch', 'patch', () => [], undefined, 'application/json-patch+json', '[]'],
    ['bytes', 'post', () => Buffer.from('é'), 'text/plain', 'text/plain', 'é'],
    ['a web stream', 'post', () => new Blob(['ab']).stream(), 'text/csv', 'text/csv', 'ab'],
    ['a Node stream', 'post', () => Readable.from([Buffer.from('ab')]), 'text/csv', 'text/csv', 'ab'],
  ])('%s arrives as it was meant', async ([, method, value, type, sentType, body]) => {
    const server = await serve({ '/': { status: 204 } });
    await new Client(server.url).root()[method](value(), { type });
    expect(server.last()).toMatchObject({ headers: { 'content-type': sentType }, body });
  });

  test('a 201 is the new resource, read on demand if it came without a body', async () => {
    const server = await serve({
      'POST /': { status: 201, headers: { location: '/new', etag: '"1"' } },
      '/new': { body: hal({ up: '/new' }) },
    });
    const created = await new Client(server.url).root().post({});
    expect(created).toMatchObject({ status: 201, url: `${server.url}/new`, partial: true });
    expect((await created.follow('up')).status).toBe(200);
    await created.delete();
    expect(server.last().headers['if-match']).toBe('"1"');
  });

  test('a download can be read while it is still being sent, past the time-out', async () => {
    const server = await serve({
      '/': (_, response) => {
        response.write('one');
        setTimeout(() => response.end('two'), 1200);
      },
    });
    const response = await new Client(server.url, { timeout: 1000 }).root().stream();
    expect(await response.text()).toBe('onetwo');
  });

  test('a stream that meets a redirect says what to do', async () => {
    const { url } = await serve({ '/': redirect(308, '/new') });
    await expect(new Client(url).root().post(new Blob(['a']).stream())).rejects.toThrow('Send a Blob');
  });
});

describe('problems', () => {
  test('a problem has its members, and links and forms that work', async () => {
    const members = {
      type: 'urn:gone',
      title: 'Gone',
      detail: 'It was withdrawn.',
      errors: [{ pointer: '/a' }],
    };
    const _templates = { restore: { method: 'POST', target: '/restore' } };
    const { url } = await serve({
      '/': {
        status: 410,
        headers: { 'content-type': 'application/problem+json' },
        body: hal({ up: '/up' }, { ...members, _templates }),
      },
      '/up': { body: { n: 1 } },
      'POST /restore': { body: { n: 2 } },
    });
    const problem = await new Client(url).root().catch((error) => error);
    expect(problem).toBeInstanceOf(Problem);
    expect(problem).toMatchObject({ ...members, status: 410, message: 'Gone: It was withdrawn.' });
    expect((await problem.follow('up')).data).toEqual({ n: 1 });
    expect((await problem.submit({}, { form: 'restore' })).data).toEqual({ n: 2 });
  });

  test('a failure with a broken body is still a problem, and a success with one is an error', async () => {
    const { url } = await serve({ '/': { status: 500, body: '<html>' }, '/ok': { body: '{' } });
    await expect(new Client(url).root()).rejects.toMatchObject({ status: 500, type: 'about:blank' });
    await expect(new Client(url).open('/ok')).rejects.toThrow('/ok sent malformed JSON');
  });
});
