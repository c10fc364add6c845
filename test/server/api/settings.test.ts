import { beforeAll, describe, expect, it } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import { problemOf, request, signIn, startExample } from '../../support/world.ts';

describe.each(storeKinds)('settings on %s', (kind) => {
  let world;
  beforeAll(async () => {
    world = await startExample({ kind });
  });
  const settings = () => world.admin.follow('settings');
  const pageLength = async (api) => (await api.follow('users')).embedded('item').length;

  it('change by PATCH, are replaced by PUT, and are reset by name or all at once', async () => {
    const defaults = (await settings().follow('defaults')).data;
    const patched = await (await settings()).patch({ pageSize: 2, tokenLifetime: 60 });
    expect(patched.data).toEqual({ ...defaults, pageSize: 2, tokenLifetime: 60 });
    expect(await pageLength(world.editor1)).toBe(2);
    const tokens = await (await signIn(world.url, 'outsider')).follow('me').follow('tokens');
    const { created, expires } = tokens.embedded('item').at(-1).data;
    expect(Math.round((Date.parse(expires) - Date.parse(created)) / 1000)).toBe(60);

    const replaced = await patched.put({ pageSize: '3', maxDepth: 9 });
    expect(replaced.data).toEqual({ ...defaults, pageSize: 3, maxDepth: 9 });
    expect((await replaced.submit({ name: 'pageSize' }, { form: 'reset' })).data).toEqual({
      ...defaults,
      maxDepth: 9,
    });
    expect((await settings().submit({}, { form: 'reset' })).data).toEqual(defaults);
  });

  it('refuse unknown names, bad values and a stale If-Match', async () => {
    const before = await settings();
    for (const bad of [
      { colour: 'red' },
      { pageSize: 0 },
      { pageSize: 1.5 },
      { language: 'la' },
      { pageSize: 5, maxDepth: [] },
    ]) {
      expect((await problemOf(before.patch(bad))).status).toBe(422);
    }
    expect((await settings()).data).toEqual(before.data);
    await before.patch({ maxDepth: 100 });
    expect((await problemOf(before.patch({ maxDepth: 101 }))).status).toBe(412);
  });

  it("let a user's preference, put alone, win over the server's", async () => {
    const pageSize = await world.editor1.follow('me').follow('settings').follow('item', { name: 'pageSize' });
    expect((await pageSize.put({ value: 1 })).data).toMatchObject({ value: 1, default: 25, isSet: true });
    expect([await pageLength(world.editor1), await pageLength(world.editor2)]).toEqual([1, 5]);
    expect((await request(world.editor2, pageSize.url)).status).toBe(404);
    expect((await request(world.editor2, (await settings()).url)).status).toBe(404);
    expect(
      (await problemOf(world.editor1.follow('me').follow('settings').patch({ maxDepth: 9 }))).status,
    ).toBe(422);
  });
});
