import { describe, expect, it } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { crawl } from '../../support/crawl.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, lineOf, namesIn, problemOf, request, startWorld } from '../../support/world.ts';

describe.each(storeKinds)('publishing on %s', (kind) => {
  async function start(settings = {}) {
    const world = await startWorld({ kind });
    await world.admin.follow('roles').submit({ name: 'app' });
    const schema = await world.addSchema('schema_a', {}, { readers: ['app'], ...settings });
    const app = await world.addUser('app', [schema, 'app']);
    const decider = (name, api = world.admin) => lineOf(api, 'reviewer', name);
    const reopen = (name) => decider(name).submit({}, { form: 'reopen' });
    async function finalise(name, content, api) {
      const line = await decider(name, api);
      const open = line.data.final ? await line.submit({}, { form: 'reopen' }) : line;
      return open.submit({ content, final: true });
    }
    const add = async (name, content) => {
      const document = await addDocument(schema, name, { draft: 'secret draft' });
      await finalise(name, content);
      return document;
    };
    const release = (name, fields) => schema.follow('releases').submit({ name, ...fields });
    return { ...world, schema, app, add, finalise, reopen, release };
  }
  const schemaFor = (api) => api.follow('schemas').find('schema_a');
  async function exported(api, set) {
    const text = await (await request(api, (await set).link('export').href.replace(/\{.*/, ''))).text();
    const records = text
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    return Object.fromEntries(records.map(({ name, content }) => [name, content]));
  }

  it('keeps a final published through a reopening, until the next, an unpublish or a withdrawal', async () => {
    const { admin, app, add, finalise, reopen } = await start();
    const document = await add('foo', { v: 1 });
    const published = () => exported(app, schemaFor(app).follow('published'));
    await reopen('foo');
    expect(await published()).toEqual({ foo: { v: 1 } });
    const revision = await (await document.refresh()).follow('published');
    expect(revision.data).toMatchObject({ content: { v: 1 }, final: false, wasFinal: true });

    await finalise('foo', { v: 2 });
    expect((await schemaFor(app).follow('published').find('foo').follow('content')).data).toEqual({ v: 2 });
    expect(await namesIn(document.follow('finals'))).toEqual(['rev_1', 'final']);
    await (await document.refresh()).submit({}, { form: 'unpublish' });
    expect(await published()).toEqual({});

    const restore = async () => (await problemOf(admin.open(document.url))).submit({}, { form: 'restore' });
    await (await document.refresh()).delete();
    await restore();
    expect(await published()).toEqual({});
    await finalise('foo', { v: 3 });
    await (await document.refresh()).delete();
    expect(await published()).toEqual({});
    await restore();
    expect(await published()).toEqual({ foo: { v: 3 } });
  });

  it('keeps a copy level by the changes since a position, with renames, removals and purges', async () => {
    const { app, add, finalise } = await start();
    const [a, b, c] = [await add('a', { v: 1 }), await add('b', { v: 1 }), await add('c', { v: 1 })];
    await add('d', { v: 1 });
    const list = await schemaFor(app).follow('published');
    expect((await list.follow('changes')).data.changes).toEqual([]);

    await finalise('a', { v: 2 });
    await (await b.refresh()).put({ name: 'bb' });
    await finalise('a', { v: 3 });
    await c.refresh().then((fresh) => fresh.submit({}, { form: 'purge' }));
    const changes = await (await list.follow('changes')).refresh();
    expect(changes.data.changes).toMatchObject([
      { id: b.data.id, name: 'bb', formerName: 'b', content: { v: 1 } },
      { id: a.data.id, name: 'a', content: { v: 3 }, removed: false },
      { id: c.data.id, removed: true },
    ]);
    expect((await changes.follow('changes')).data.changes).toEqual([]);
    const first = await changes.follow('search', { query: { since: list.data.position, limit: 2 } });
    expect([first.data.changes.length, (await first.follow('next')).data.changes.length]).toEqual([2, 1]);
  });

  it('makes releases that never change but by a purge, shows their differences, and goes back', async () => {
    const { admin, app, schema, add, finalise, release } = await start();
    const [a, b, c] = [await add('a', { v: 1 }), await add('b', { v: 1 }), await add('c', { v: 1 })];
    const old = await (await a.refresh()).follow('published');
    const first = await release('1.0', { message: 'First' });
    await finalise('a', { v: 2 });
    await (await old.refresh()).delete();
    await (await b.refresh()).put({ name: 'bb' });
    await (await c.refresh()).delete();
    await add('d', { v: 1 });

    const expected = [
      { name: 'a', status: 'changed', changes: [{ op: 'replace', pointer: '/v', old: 1, new: 2 }] },
      { name: 'bb', formerName: 'b', status: 'changed' },
      { name: 'c', status: 'removed' },
      { name: 'd', status: 'added' },
    ];
    expect((await schema.follow('releases').follow('diff')).data.documents).toMatchObject(expected);
    const second = await release('2.0');
    expect((await second.follow('diff')).data.documents).toMatchObject(expected);
    expect((await first.follow('diff', { query: { against: '2.0' } })).data.documents).toContainEqual(
      expect.objectContaining({ name: 'd', status: 'removed' }),
    );
    expect(await exported(admin, first)).toEqual({ a: { v: 1 }, b: { v: 1 }, c: { v: 1 } });
    expect(await namesIn(second.follow('documents'))).toEqual(['a', 'bb', 'd']);

    const current = () => schemaFor(app).follow('current');
    await release('3.0', { current: false });
    expect((await current()).data.name).toBe('2.0');
    await (await first.refresh()).submit({}, { form: 'make-current' });
    expect((await current().follow('documents').find('b')).data).toMatchObject({
      release: '1.0',
      content: { v: 1 },
    });
    await a.refresh().then((fresh) => fresh.submit({}, { form: 'purge' }));
    expect(await namesIn(first.follow('documents'))).toEqual(['b', 'c']);
    expect((await problemOf(release('1.0'))).status).toBe(409);
  });

  it('releases one consistent set while another server goes on finalising', async () => {
    const { admin, store, add, finalise, release } = await start();
    for (const name of ['a', 'b']) await add(name, 0);
    const other = await startWorld({ store });
    const releases = [];
    let isSaving = true;
    const saving = (async () => {
      for (let round = 1; round <= 8; round++)
        for (const name of ['a', 'b']) await finalise(name, round, other.admin);
    })().finally(() => (isSaving = false));
    while (isSaving) {
      const made = await release(`r${releases.length}`);
      releases.push([made, await exported(admin, made)]);
    }
    await saving;
    for (const [made, set] of releases) {
      expect([0, 1]).toContain(set.a - set.b);
      expect(await exported(admin, made)).toEqual(set);
    }
  });

  it('shows readers and the public what is published, less what is hidden, and nothing else', async () => {
    const hide = (role, pointer) => ({ role, pointer, access: 'hidden' });
    const fieldRules = [hide('app', '/cost'), hide('editor_1', '/note')];
    const { url, app, schema, add, finalise, reopen, release } = await start({ fieldRules });
    const document = await add('foo', { v: 1, cost: 'secret cost', note: 'n' });
    await release('1.0');
    await finalise('foo', { v: 2, cost: 'secret price', note: 'n' });
    await (await reopen('foo')).submit({ content: { v: 'secret work' } });
    await document.follow('comments').submit({ text: 'secret comment' });
    const anyone = new Client(url);
    expect((await problemOf(anyone.open(schema.url))).status).toBe(401);
    await (await schema.refresh()).put({ public: true });

    expect(await exported(app, schemaFor(app).follow('published'))).toEqual({ foo: { v: 2, note: 'n' } });
    expect(await exported(null, schemaFor(anyone).follow('current'))).toEqual({ foo: { v: 1 } });
    for (const api of [app, anyone]) {
      expect([401, 404]).toContain((await problemOf(api.open(document.url))).status);
      const kinds = new Set();
      for await (const { response, url: at, text, body } of crawl(api.token && api, url)) {
        expect(response.status, at).toBeLessThan(400);
        if (!at.includes('/docs'))
          expect(text, at).not.toMatch(/secret (cost|price|work|comment|draft)|"author":/);
        kinds.add(body?._links?.profile.href.split('/').at(-1));
      }
      expect([...kinds]).toEqual(expect.arrayContaining(['release', 'published-document', 'published-diff']));
    }
  });

  it('shows somebody who only reads no other user', async () => {
    const { admin, app, schema, addUser } = await start();
    expect(await namesIn(app.follow('users'))).toEqual(['app']);
    expect((await problemOf(app.open((await admin.follow('me')).url))).status).toBe(404);
    const ada = await addUser('ada', [schema, 'app'], [schema, 'editor_1']);
    expect(await namesIn(ada.follow('users'))).toEqual(['ada', 'admin', 'app']);
  });

  it('shows a blind editor nothing of a document that is blind work again', async () => {
    const { schema, add, addUser, reopen, release } = await start({ blind: true, public: true });
    const ada = await addUser('ada', [schema, 'editor_1']);
    await add('foo', { v: 1 });
    await release('1.0');
    expect(await namesIn(schemaFor(ada).follow('published'))).toEqual(['foo']);
    await reopen('foo');
    expect(await namesIn(schemaFor(ada).follow('published'))).toEqual([]);
    expect(await exported(ada, schemaFor(ada).follow('current'))).toEqual({});
    expect((await schemaFor(ada).follow('current').follow('diff')).data.documents).toEqual([]);
    expect((await lineOf(ada, 'editor_1').follow('document')).link('published')).toBeUndefined();
  });
});
