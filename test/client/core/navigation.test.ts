import { describe, expect, test } from 'vitest';
import { Client, NotOffered } from '../../../client/core/index.ts';
import { collect, hal, redirect, serve } from './serve.ts';

const curies = [
  { name: 'x', href: '/rels/{rel}', templated: true },
  { name: 'other', href: '/other-rels/{rel}', templated: true },
];
const summary = (name) => hal({ self: `/teas/${name}`, 'x:farm': '/farm' }, { name });

/** A made-up tea shop. */
async function shop(listLinks = {}) {
  const server = await serve({
    '/': { body: hal({ curies, 'x:teas': 'teas', search: '/teas{?q}' }) },
    '/teas': {
      body: hal({ curies, next: '?page=2', ...listLinks }, { _embedded: { item: [summary('assam')] } }),
    },
    '/teas?page=2': { body: hal({ curies }, { _embedded: { item: [summary('sencha')] } }) },
    '/teas/sencha': { body: hal({ 'x:price': '/price' }, { name: 'sencha', stock: 4 }) },
    '/find': redirect(303, '/teas/sencha'),
    '/farm': { body: { acres: 3 } },
    '/price': { body: { pence: 420 } },
  });
  return { server, api: new Client(server.url) };
}

describe('following', () => {
  test('a chain requests nothing until it is used', async () => {
    const { server, api } = await shop();
    const teas = api.follow('teas');
    await api.open('/farm');
    expect(server.log()).toEqual(['GET /farm']);
    expect((await teas).url).toBe(`${server.url}/teas`);
  });

  test('following a link of a resource does not read that resource again', async () => {
    const { server, api } = await shop();
    await (await api.root()).follow('teas');
    expect(server.log()).toEqual(['GET /', 'GET /teas']);
  });

  test('a relation is known by its bare name, its CURIE and its URI', async () => {
    const { server, api } = await shop();
    for (const rel of ['teas', 'x:teas', `${server.url}/rels/teas`]) {
      expect((await api.follow(rel)).url).toBe(`${server.url}/teas`);
    }
    expect((await api.root()).relationUri('teas')).toBe(`${server.url}/rels/teas`);
  });

  test('a bare name that fits two relations is refused, and an exact one wins', async () => {
    const { url } = await serve({ '/': { body: hal({ 'a:t': '/a', 'b:t': '/b', 'a:up': '/a', up: '/u' }) } });
    const root = await new Client(url).root();
    await expect(root.follow('t')).rejects.toThrow('It has: a:t, b:t, a:up, up.');
    expect(root.links('up').map(({ href }) => href)).toEqual([`${url}/u`]);
  });

  test('a missing relation lists the ones that exist', async () => {
    const { api } = await shop();
    const error = await api.follow('coffees').catch((error) => error);
    expect(error).toBeInstanceOf(NotOffered);
    expect(error).toMatchObject({ kind: 'link', wanted: 'coffees', offered: ['x:teas', 'search'] });
  });

  test('a template is expanded, and a variable that it lacks is an error', async () => {
    const { server, api } = await shop();
    await api.follow('search', { variables: { q: '50% é?#' }, query: { limit: 0 } });
    expect(server.last().url).toBe('/teas?q=50%25%20%C3%A9%3F%23&limit=0');
    await expect(api.follow('search', { variables: { p: 1 } })).rejects.toThrow(
      'no variable "p". It has: q.',
    );
  });

  test('a link is picked by name, and asked for in the type that it names', async () => {
    const alternate = [
      { href: '/a', name: 'yaml' },
      { href: '/b', name: 'csv', type: 'text/csv' },
    ];
    const server = await serve({
      '/': { body: { _links: { alternate } } },
      '/b': { headers: { 'content-type': 'text/csv' }, body: 'a,b' },
    });
    const api = new Client(server.url);
    expect((await api.follow('alternate', { name: 'csv' })).text).toBe('a,b');
    expect(server.last().headers.accept).toMatch(/^text\/csv/);
    await expect(api.follow('alternate', { name: 'xml' })).rejects.toThrow('alternate named yaml');
  });

  test('a deprecated link warns once', async () => {
    const { url } = await serve({ '/': { body: { _links: { old: { href: '/', deprecation: '/why' } } } } });
    const warned = [];
    await new Client(url, { onDeprecated: (link) => warned.push(link.rel) }).follow('old').follow('old');
    expect(warned).toEqual(['old']);
  });

  test('Link headers are read with their quoted, repeated and encoded parts', async () => {
    const link = [
      '</a,b>; rel="UP index"; title="One, \\"two\\"; <3>"',
      `</c>; rel="https://shop.example/rels/tea"; title*=UTF-8''th%C3%A9; title=tea`,
      '</d>; rel=next; anchor="/elsewhere"',
    ].join(', ');
    const { url } = await serve({ '/': { headers: { link }, body: {} } });
    const root = await new Client(url).root();
    expect(root.relations).toEqual(['up', 'index', 'https://shop.example/rels/tea']);
    expect(root.link('up')).toMatchObject({ href: `${url}/a,b`, title: 'One, "two"; <3>' });
    expect([root.link('tea')?.title, root.link('x:tea')?.title]).toEqual(['thé', 'thé']);
  });

  test('JSON that a schema describes is never read as HAL, though HAL labelled as JSON is', async () => {
    const body = { _links: { self: { href: '/trap' } }, _embedded: 1 };
    const headers = { 'content-type': 'application/json' };
    const { url } = await serve({
      '/': { headers, body },
      '/described': { headers: { ...headers, link: '</schema>; rel=describedby' }, body },
      '/typed': { headers: { 'content-type': 'application/schema+json' }, body },
      '/scalar': { headers, body: 'null' },
    });
    const api = new Client(url);
    expect((await api.root()).relations).toEqual(['self']);
    expect(await api.open('/described')).toMatchObject({ data: body, relations: ['describedby'] });
    expect(await api.open('/typed')).toMatchObject({ data: body, relations: [] });
    expect((await api.open('/scalar')).data).toBeNull();
  });
});

describe('collections', () => {
  test('items come from every page, and a page is read only when it is needed', async () => {
    const { server, api } = await shop();
    await api.follow('teas').items().next();
    expect(server.log()).toEqual(['GET /', 'GET /teas']);
    const items = await collect(api.follow('teas').items());
    expect(items.map(({ data, partial }) => [data.name, partial])).toEqual([
      ['assam', true],
      ['sencha', true],
    ]);
  });

  test('items may be links alone, or embedded under any single relation', async () => {
    const { url } = await serve({
      '/linked': { body: hal({ item: [{ href: '/one', name: 'one' }] }) },
      '/embedded': {
        body: hal({}, { _embedded: { people: [hal({ self: '/one{?projection}' }, { n: 1 })] } }),
      },
      '/empty': { body: hal({}) },
      '/one': { body: { n: 1 } },
    });
    const api = new Client(url);
    for (const path of ['/linked', '/embedded']) {
      expect(await collect(api.open(path).items())).toMatchObject([{ url: `${url}/one`, data: { n: 1 } }]);
    }
    expect(await collect(api.open('/empty').items())).toEqual([]);
    expect((await api.open('/linked').find('one')).data).toEqual({ n: 1 });
  });

  test('pages that loop are an error', async () => {
    const { url } = await serve({ '/': { body: hal({ next: '/2' }) }, '/2': { body: hal({ next: '/' }) } });
    await expect(collect(new Client(url).root().pages())).rejects.toThrow('loop');
  });

  test('find uses the template, and a write goes to the item that it leads to', async () => {
    const { server, api } = await shop({ 'x:find': '/find{?name}' });
    await api.follow('teas').find('a/b').delete();
    expect(server.log().slice(2)).toEqual([
      'GET /find?name=a%2Fb',
      'GET /teas/sencha',
      'DELETE /teas/sencha',
    ]);
  });

  test('find pages where there is no template, and gives the whole item', async () => {
    const { api } = await shop();
    expect(await api.follow('teas').find('sencha')).toMatchObject({ partial: false, data: { stock: 4 } });
    await expect(api.follow('teas').find('mate')).rejects.toThrow('no item "mate". It has: assam, sencha.');
  });

  test('a summary saves a request where it has the link, and is read whole where it has not', async () => {
    const { server, api } = await shop();
    const sencha = api.follow('teas').find('sencha');
    expect((await sencha.follow('farm')).data).toEqual({ acres: 3 });
    expect(server.log()).not.toContain('GET /teas/sencha');
    expect((await sencha.follow('price')).data).toEqual({ pence: 420 });
  });

  test('an embedded resource without a self link can be read but not written', async () => {
    const server = await serve({ '/': { body: { _embedded: { total: { pence: 1 } } } } });
    const total = await new Client(server.url).follow('total');
    expect(total.data).toEqual({ pence: 1 });
    await expect(total.delete()).rejects.toThrow('no self link');
    expect(server.log()).toEqual(['GET /']);
  });
});

describe('bookmarks', () => {
  test('a live one costs one request, and a dead one is found again from the root', async () => {
    const { server, api } = await shop({ 'x:find': '/find{?name}' });
    const saved = JSON.stringify((await api.follow('teas').find('sencha')).bookmark);
    server.seen.length = 0;
    await api.replay(JSON.parse(saved));
    expect(server.log()).toEqual(['GET /teas/sencha']);

    server.routes['/v2/sencha'] = server.routes['/teas/sencha'];
    server.routes['/find'] = redirect(303, '/v2/sencha');
    delete server.routes['/teas/sencha'];
    expect((await api.replay(JSON.parse(saved))).bookmark).toEqual({
      url: `${server.url}/v2/sencha`,
      steps: [{ rel: 'teas' }, { find: 'sencha' }],
    });
  });

  test('an item of a later page is bookmarked by name, and its 410 is kept if it is gone', async () => {
    const { server, api } = await shop();
    const [, { bookmark }] = await collect(api.follow('teas').items());
    expect(bookmark.steps).toEqual([{ rel: 'teas' }, { find: 'sencha' }]);
    server.routes['/teas/sencha'] = { status: 410 };
    server.routes['/teas?page=2'] = { body: {} };
    await expect(api.replay(bookmark)).rejects.toMatchObject({ status: 410 });
  });
});
