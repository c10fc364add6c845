import { describe, expect, it } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import { lineOf, request, startExample, startWorld } from '../../support/world.ts';

describe.each(storeKinds)('a kept reply on %s', (kind) => {
  it('shows each change at once, even one that another server made', async () => {
    const world = await startExample({ kind });
    const other = await startWorld({ store: world.store });
    const line = await lineOf(other.admin, 'editor_1');
    const first = await line.submit({ content: { x: 1, y: true } });
    const urls = [first.url, line.link('revisions').href].map((url) => url.replace(other.url, world.url));
    const read = async (url) => (await request(world.editor1, url)).text();
    // No other request has this URI, so its reply is built anew.
    let builds = 0;
    const build = (url) => read(`${url}?_unused=${++builds}`);

    const changes = [
      () => first.submit({ content: { x: 2, y: true } }),
      () => line.follow('document').submit({ name: 'renamed' }),
      () => line.follow('role').submit({ name: 'scribe' }),
      () => other.admin.follow('me').submit({ name: 'root' }),
      () => line.follow('schema').submit({ name: 'schema_c' }, { form: 'settings' }),
      async () => (await first.refresh()).delete(),
    ];
    for (const change of changes) {
      const before = await Promise.all(urls.map(read));
      expect(await Promise.all(urls.map(read))).toEqual(before);
      await change();
      for (const [index, url] of urls.entries()) {
        const after = await read(url);
        expect(after).not.toBe(before[index]);
        expect(after).toBe(await build(url));
      }
    }
  });

  it('goes to nobody else, and not to its user once their rights have changed', async () => {
    const world = await startExample({ kind });
    const { url } = await lineOf(world.editor1, 'editor_1');
    const formsOf = async (api) => Object.keys((await (await request(api, url)).json())._templates ?? {});
    // A reply is kept from its second request on.
    for (let asked = 0; asked < 2; asked++) expect(await formsOf(world.editor1)).toContain('default');
    expect(await formsOf(world.editor2)).not.toContain('default');
    await world.schema.follow('assignments').find('first editor: editor_1').delete();
    expect((await request(world.editor1, url)).status).toBe(404);
  });
});
