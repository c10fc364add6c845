import { expect, test } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { serve } from './serve.ts';

const methods = ['POST', 'PUT', 'PATCH', 'DELETE'];
const formsWith = (target) =>
  Object.fromEntries(
    methods.map((method) => [method, { method, target, properties: [{ name: 'n', value: 1 }] }]),
  );

async function embeddedOrder(self, target) {
  const order = { _links: { self }, _templates: formsWith(target) };
  const server = await serve({
    '/orders': { body: { _links: { self: { href: '/orders' } }, _embedded: { item: [order] } } },
    '/orders/3': { body: {} },
  });
  const [item] = (await new Client(server.url).open('/orders')).embedded('item');
  return { server, item };
}

test.for([
  ['is missing', undefined],
  ['has no href', {}],
  ['is blank', { href: '' }],
  ['is a fragment', { href: '#3' }],
  ['is a part of its list', { href: '/orders#3' }],
  ['lacks a variable', { href: '/orders{/id}', templated: true }],
])('an item whose self link %s sends no write to its list', async ([, self]) => {
  const { server, item } = await embeddedOrder(self);
  for (const method of methods) {
    await expect(item.submit({}, { form: method })).rejects.toThrow('no self link');
    await expect(item.request(method, {})).rejects.toThrow('no self link');
    await expect(item.stream({ method })).rejects.toThrow('no self link');
  }
  expect(server.log()).toEqual(['GET /orders']);
});

test.for([undefined, null, '', ' ', '#', '{?force}'])(
  'a target of %j means the item itself',
  async (target) => {
    const named = await embeddedOrder({ href: '/orders/3' }, target);
    await named.item.submit({}, { form: 'DELETE' });
    expect(named.server.log().at(-1)).toBe('DELETE /orders/3?n=1');

    const unnamed = await embeddedOrder(undefined, target);
    await expect(unnamed.item.submit({}, { form: 'DELETE' })).rejects.toThrow('nothing was sent');
  },
);

test('a whole target needs no self link, and one that lacks a variable is refused', async () => {
  const whole = await embeddedOrder(undefined, '/orders/3{?force}');
  await whole.item.submit({}, { form: 'PUT' });
  expect(whole.server.log().at(-1)).toBe('PUT /orders/3');

  const { item } = await embeddedOrder({ href: '/orders/3' }, '/orders/{id}');
  await expect(item.submit({}, { form: 'DELETE' })).rejects.toThrow('no whole target');
});

test('the forms in the reply to a POST act on what was made, and never on its list', async () => {
  const body = { _templates: formsWith() };
  const server = await serve({
    'POST /orders': { status: 201, headers: { location: '/orders/3' }, body },
    'POST /notes': { body },
    '/orders/3': { body: {} },
  });
  const api = new Client(server.url);
  await (await api.open('/orders').post({})).submit({}, { form: 'DELETE' });

  const note = await api.open('/notes').post({});
  await expect(note.submit({}, { form: 'DELETE' })).rejects.toThrow('no self link');
  await expect(note.put({})).rejects.toThrow('no self link');
  await note.submit({}, { form: 'POST' });
  expect(server.log()).toEqual(['POST /orders', 'DELETE /orders/3?n=1', 'POST /notes', 'POST /notes']);
});
