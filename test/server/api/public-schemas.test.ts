import { expect, it } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { namesIn, problemOf, startWorld } from '../../support/world.ts';

it('lets readers and the public read a JSON Schema and its files, with what is hidden from them marked', async () => {
  const world = await startWorld();
  await world.admin.follow('roles').submit({ name: 'app' });
  const fieldRules = [
    { role: 'app', pointer: '/cost', access: 'hidden' },
    { role: 'editor_1', pointer: '/note', access: 'hidden' },
  ];
  const content = { properties: { cost: {}, note: {}, size: { $ref: 'size.json' } } };
  const files = { 'size.json': { type: 'integer' } };
  const schema = await world.addSchema('shop', content, { readers: ['app'], fieldRules, files });
  await world.addSchema('private');
  const [reader, anyone] = [await world.addUser('app', [schema, 'app']), new Client(world.url)];
  for (const url of [schema.link('up').href, schema.link('content').href])
    expect((await problemOf(anyone.open(url))).status).toBe(401);

  await schema.put({ public: true });
  for (const [api, hidden] of [
    [reader, ['cost']],
    [anyone, ['cost', 'note']],
  ]) {
    expect(await namesIn(api.follow('schemas'))).toEqual(['shop']);
    const found = await api.follow('schemas').find('shop');
    const { properties } = (await found.follow('content')).data;
    expect(Object.keys(properties).filter((name) => properties[name]['x-hidden'])).toEqual(hidden);
    const file = await found.follow('reference', { name: 'size.json' });
    expect(file.data).toEqual(files['size.json']);
    expect((await file.follow('up')).url).toBe(found.url);
  }
  const refused = await problemOf(anyone.open(schema.link('content').href).put({}));
  expect(refused.status).toBe(401);
});
