import { expect, test } from 'vitest';
import { AmbiguousName, Client } from '../../../client/core/index.ts';
import { collect, hal, serve } from './serve.ts';

const [cat, dog, owner] = ['cat', 'dog', 'owner'].map((name) => ({ name }));

async function namesIn(body, { type = 'application/hal+json', rel } = {}) {
  const { url } = await serve({ '/': { headers: { 'content-type': type }, body } });
  return (await collect(new Client(url).root().items({ rel }))).map(({ data }) => data.name);
}

test.for([
  ['several lists', { cats: [cat], dogs: [dog] }],
  ['a list beside a single resource', { owner, 'https://example.org/pets': [cat, dog] }],
  ['a list beside an empty one', { birds: [], pets: [cat, dog] }],
  ['single resources alone', { cat, dog }],
  ['two relations that end in "item"', { 'a:item': [cat], 'b:item': [dog] }],
  ['"item" beside another list', { owners: [owner], item: [cat, dog] }],
])('the items of a page that embeds %s are all yielded', async ([, _embedded]) => {
  expect(await namesIn({ _embedded })).toEqual(['cat', 'dog']);
});

test('a template for items does not hide the embedded ones', async () => {
  const _links = { item: { href: '/pets/{id}', templated: true } };
  expect(await namesIn({ _links, _embedded: { pets: [cat] } })).toEqual(['cat']);
});

test.for(['application/vnd.hal+json', 'Application/VND.HAL+JSON; charset=utf-8', 'application/json'])(
  'a page that is served as %s is read as HAL',
  async (type) => {
    expect(await namesIn({ _embedded: { pets: [cat] } }, { type })).toEqual(['cat']);
  },
);

test('items that cannot be yielded are an error, and an empty list is not', async () => {
  const body = { _embedded: { pets: [cat] } };
  await expect(namesIn(body, { rel: 'pest' })).rejects.toMatchObject({ offered: ['pets'] });
  await expect(namesIn(body, { type: 'application/vnd.shop+json' })).rejects.toThrow('not served as HAL');
  expect(await namesIn({ _embedded: { owner } }, { rel: 'pets' })).toEqual([]);
  expect(await namesIn({ _embedded: { owner, pets: [] } })).toEqual([]);
});

const pet = (id) => hal({ self: `/${id}` }, { name: 'Rex' });

test.for([
  ['embedded', hal({}, { _embedded: { item: [pet(1), pet(2)] } })],
  ['linked', hal({ item: ['/1', '/2'].map((href) => ({ href, name: 'Rex' })) })],
])('of two %s items with one name, neither is chosen', async ([, body]) => {
  const server = await serve({ '/': { body }, '/1': { body: { age: 1 } }, '/2': { body: { age: 2 } } });
  const error = await new Client(server.url)
    .root()
    .find('Rex')
    .delete()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AmbiguousName);
  expect(error.message).toBe(`2 items are named "Rex": ${server.url}/1, ${server.url}/2`);
  expect(server.log()).toEqual(['GET /']);
  expect((await error.matches[1]).data).toEqual({ age: 2 });
});

test('later pages are searched for a namesake when asked, and an item that is listed twice is one', async () => {
  const page = (links, id) => ({ body: hal(links, { _embedded: { item: [pet(id)] } }) });
  const server = await serve({ '/': page({ next: '/more' }, 1), '/more': page({}, 2), '/1': { body: {} } });
  const pets = new Client(server.url).root();
  await pets.find('Rex');
  expect(server.log()).toEqual(['GET /', 'GET /1']);
  await expect(pets.find('Rex', { allPages: true }).get()).rejects.toThrow(AmbiguousName);
  server.routes['/more'] = page({}, 1);
  expect((await pets.find('Rex', { allPages: true })).url).toBe(`${server.url}/1`);
});
