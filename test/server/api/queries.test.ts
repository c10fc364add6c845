import { beforeAll, describe, expect, it } from 'vitest';
import { RawJson } from '../../../client/core/index.ts';
import { openStore } from '../../../server/store/open.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, lineOf, namesIn, problemOf, request, startWorld } from '../../support/world.ts';

const long = 'x'.repeat(300);

/** Made-up values at `/v`, in their ascending order. */
const values = {
  null: 'null',
  false: 'false',
  negative: '-1e400',
  one: '1.0',
  tenTenths: '10e-1',
  big: '9007199254740992',
  bigger: '9007199254740993',
  comma: '"a,b"',
  // Strings that differ only past the length of a sort key go by age.
  longB: `"${long}b"`,
  longA: `"${long}a"`,
  wide: '"\uFF5E"',
  emoji: '"\u{1F600}"',
  array: '[1.00,"a",{"k":1}]',
  object: '{"a":1}',
};

const search = (schema, variables) => schema.follow('documents').follow('search', { variables });
const found = (schema, where, more = {}) => namesIn(search(schema, { where, ...more }));
const schemaFor = (api, name) => api.follow('schemas').find(name);

/** Adds the documents one at a time, so that their age is certain. */
async function addAll(schema, contents) {
  for (const [name, text] of Object.entries(contents)) await addDocument(schema, name, new RawJson(text));
}

async function backwards(list) {
  const names = [];
  for (let page = await (await list).follow('last'); ; page = await page.follow('prev')) {
    names.unshift(...page.embedded('item').map(({ data }) => data.name));
    if (!page.has('prev')) return names;
  }
}

async function exported(owner, variables) {
  const { body } = await owner.follow('export', { variables }).stream({ accept: 'application/x-ndjson' });
  const lines = (await new Response(body).text()).split('\n').filter(Boolean);
  return lines.map((line) => JSON.parse(line).name);
}

describe.each(storeKinds)('asking by content on %s', (kind) => {
  let world;
  beforeAll(async () => {
    world = await startWorld({ kind });
  });

  const finalise = (schema, name, role, content) =>
    lineOf(world.admin, role, name, schema.data.name).submit({ content, final: true });
  const setColumns = async (schema, columns) =>
    (await schema.refresh()).submit({ columns }, { form: 'settings' });

  describe.each([
    ['in steps', []],
    ['through the index', ['/v', '/n', '/kind', '/tags']],
  ])('%s', (name, columns) => {
    let schema;
    beforeAll(async () => {
      schema = await world.addSchema(name, {}, { columns });
      const present = Object.entries(values).map(([key, text]) => [key, `{"v":${text}}`]);
      await addAll(schema, { absent: '{}', ...Object.fromEntries(present), missing: '{"w":1}' });
    });

    it.each([
      [['/v eq 1'], 'one tenTenths'],
      [['/v eq 9007199254740993'], 'bigger'],
      [['/v gt 9007199254740992'], 'bigger'],
      [['/v le 1'], 'negative one tenTenths'],
      [['/v ge 1', '/v lt 9007199254740993'], 'big one tenTenths'],
      [['/v gt 5', '/v lt 5'], ''],
      [['/v eq null'], 'null'],
      [['/v eq "a,b"'], 'comma'],
      [[`/v eq "${long}b"`], 'longB'],
      [[`/v gt "${long}a"`], 'emoji longB wide'],
      [[`/v lt "${long}b"`], 'comma longA'],
      [['/v gt "\uFF5E"'], 'emoji'],
      [['/v eq {"a":1.0}'], 'object'],
      [['/v has "a"'], 'array comma longA object'],
      [['/v has 1'], 'array'],
      [['/v has {"k":2}'], ''],
      [['/v ne 1', '/w eq 1'], 'missing'],
    ])('keeps what meets %j', async (where, names) => {
      expect((await found(schema, where)).join(' ')).toBe(names);
    });

    it('sorts by a value in both directions, with the absent last, and pages both ways', async () => {
      const ascending = [...Object.keys(values), 'absent', 'missing'];
      const descending = [...Object.keys(values).reverse(), 'missing', 'absent'];
      for (const [sort, names] of Object.entries({ '/v': ascending, '-/v': descending })) {
        const list = search(schema, { sort, limit: 3 });
        expect(await namesIn(list)).toEqual(names);
        expect(await backwards(list)).toEqual(names);
      }
    });

    it('finds the same among many documents, whether few or most of them match', async () => {
      const many = await world.addSchema(`many ${name}`, {}, { columns });
      const all = Array.from({ length: 130 }, (_, at) => ({
        name: `d${1000 + ((at * 37) % 130)}`,
        n: at % 64 ? at : undefined,
        kind: at % 40 ? 'common' : 'rare',
        tags: [at % 2, at % 50 ? 'x' : 'y'],
      }));
      const text = all.map((record) => JSON.stringify(record)).join('\n');
      await many.follow('documents').submit({ text }, { form: 'import' });
      const byAge = await found(many, undefined, { sort: 'time', limit: all.length });
      all.sort((a, b) => byAge.indexOf(a.name) - byAge.indexOf(b.name));
      const byName = (a, b) => a.name.localeCompare(b.name);
      const highestFirst = (a, b) => (b.n ?? -1) - (a.n ?? -1) || all.indexOf(b) - all.indexOf(a);
      const cases = [
        [['/n gt 3'], 'name', ({ n }) => n > 3, byName],
        [['/n gt 120', '/kind eq "common"'], 'natural', ({ n }) => n > 120, byName],
        [['/kind eq "rare"'], '-/n', ({ kind }) => kind === 'rare', highestFirst],
        [['/kind ne "rare"'], '-/n', ({ kind }) => kind !== 'rare', highestFirst],
        [['/tags has "y"', '/tags has 0'], 'time', ({ tags }) => tags[1] === 'y', () => 0],
      ];
      for (const [where, sort, keeps, order] of cases) {
        const expected = all.filter(keeps).sort(order);
        expect(await found(many, where, { sort, limit: 70 })).toEqual(expected.map(({ name }) => name));
      }
    });

    it('looks at the final, at a role’s line, and at one’s own, straight after each save', async () => {
      const work = await world.addSchema(`work ${name}`, {}, { columns });
      const editor = await world.addUser(`editor ${name}`, [work, 'editor_1']);
      await addAll(work, { a: '{"v":1}', b: '{"v":1}' });
      await finalise(work, 'a', 'editor_1', { v: 2, tags: Array.from({ length: 101 }, (_, at) => at) });
      expect(await found(work, '/v eq 2')).toEqual([]);
      expect(await found(work, '/v eq 1', { role: 'editor_1' })).toEqual(['b']);
      expect(await found(work, '/tags has 100', { role: 'editor_1' })).toEqual(['a']);
      expect(await found(schemaFor(editor, work.data.name), '/v eq 2', { own: true })).toEqual(['a']);
      await finalise(work, 'b', 'reviewer', { v: 3 });
      expect(await found(work, '/v eq 3')).toEqual(['b']);
      await lineOf(world.admin, 'reviewer', 'b', work.data.name).submit({}, { form: 'reopen' });
      await (await work.follow('documents').find('b')).put({ name: '0' });
      expect(await found(work, '/v eq 1')).toEqual(['0', 'a']);
    });

    it('tells nothing of hidden values, also through a parent or where rights differ by document', async () => {
      const fieldRules = [{ role: 'editor_1', pointer: '/v/secret', access: 'hidden' }];
      const settings = { fieldRules, columns: columns.length > 0 ? ['/v', '/v/secret'] : [] };
      const guarded = await world.addSchema(`guarded ${name}`, {}, settings);
      await addAll(guarded, {
        a: '{"v":{"secret":9}}',
        b: '{"v":{"secret":1}}',
        c: '{"v":{"secret":5}}',
      });
      const api = await world.addUser(`limited ${name}`, [guarded, 'editor_1']);
      const mine = schemaFor(api, guarded.data.name);
      for (const variables of [{ where: '/v/secret eq 9' }, { sort: '-/v/secret' }])
        expect((await problemOf(search(mine, variables))).status).toBe(403);
      expect(await found(mine, '/v has "secret"')).toEqual([]);
      expect(await found(mine, '/v eq {}')).toEqual(['a', 'b', 'c']);
      const everywhere = api.follow('documents').follow('search', { variables: { where: '/v/secret ne 9' } });
      expect(await namesIn(everywhere)).toEqual([]);

      const assignments = guarded.follow('documents').find('c').follow('assignments');
      await assignments.submit({ user: `limited ${name}`, role: 'editor_2' });
      expect(await found(mine, '/v/secret ne 9')).toEqual(['c']);
      const sorted = await search(mine, { sort: '/v/secret' });
      expect(sorted.embedded('item').map(({ data }) => data.name)).toEqual(['c', 'a', 'b']);
      expect(sorted.embedded('item')[1].data.columns).toEqual(columns.length > 0 ? { '/v': {} } : undefined);
    });

    it('tells a blind editor nothing of another line', async () => {
      const blind = await world.addSchema(`blind ${name}`, {}, { blind: true, columns });
      await addAll(blind, { a: '{"v":1}' });
      const mine = schemaFor(await world.addUser(`blind ${name}`, [blind, 'editor_1']), blind.data.name);
      await finalise(blind, 'a', 'editor_2', { v: 2 });
      for (const where of ['/v eq 2', '/v ne 2'])
        expect(await found(mine, where, { role: 'editor_2' })).toEqual([]);
      expect(await found(blind, '/v eq 2', { role: 'editor_2' })).toEqual(['a']);
    });
  });

  it('keeps conditions whole in every link, whether their commas are bare or encoded', async () => {
    const schema = await world.addSchema('commas');
    const content = '{"a b,c":[1,2],"t":"x,y"}';
    await addAll(schema, { a: content, b: '{"t":"x,y"}', c: content });
    const { url } = await schema.follow('documents');
    const where = ['/a b,c eq [1,2]', '/t eq "x,y"'];
    for (const encode of [encodeURI, encodeURIComponent]) {
      const query = where.map((one) => `where=${encode(one)}`).join('&');
      const page = await world.admin.open(`${url}?${query}&sort=${encode('/a b,c')}&limit=1`);
      expect(await namesIn(page)).toEqual(['a', 'c']);
      expect(page.data.notes).toBeUndefined();
      for (const rel of ['self', 'first', 'next', 'last', 'find']) {
        const href = new URL(page.link(rel).href.replace(/\{.*/, ''), url);
        expect(href.searchParams.getAll('where')).toEqual(where);
      }
    }
  });

  it('refuses a malformed condition by name', async () => {
    const schema = await world.addSchema('refusals');
    const malformed = [
      '/a eq b',
      '/a = 1',
      'a eq 1',
      '/a gt null',
      '/a/*/b eq 1',
      '/a eq 1,/b eq 2',
      '/a~ eq 1',
    ];
    for (const where of malformed) {
      const problem = await problemOf(search(schema, { where }));
      expect([problem.status, problem.message]).toEqual([400, expect.stringContaining(where)]);
    }
    expect((await problemOf(search(schema, { sort: '/a~' }))).status).toBe(400);
    expect((await problemOf(search(schema, { sort: '/a', role: ['editor_1', 'editor_2'] }))).status).toBe(
      400,
    );
    expect((await problemOf(setColumns(schema, ['a']))).status).toBe(422);
  });

  it('indexes new columns at once for every process, and forgets dropped columns and purged documents', async () => {
    const schema = await world.addSchema('changing');
    const other = await startWorld({ store: world.store });
    await addAll(schema, { a: '{"v":1}', b: '{"v":2}' });
    await setColumns(schema, ['/v', '/w']);
    expect(await found(schemaFor(other.admin, 'changing'), '/v eq 2')).toEqual(['b']);
    await setColumns(schema, ['/w']);
    await finalise(schema, 'a', 'reviewer', { v: 2 });
    await setColumns(schema, ['/v']);
    expect(await found(schemaFor(other.admin, 'changing'), '/v eq 2')).toEqual(['a', 'b']);
    await other.close();

    const store = await openStore(world.store);
    const document = await schema.follow('documents').find('a');
    const cells = () => store.cells.count({ document: document.data.id });
    await expect.poll(cells, { timeout: 20_000 }).toBe(4);
    await document.submit({}, { form: 'purge' });
    await expect.poll(cells, { timeout: 20_000 }).toBe(0);
    await store.close();
  });

  it('shows the columns in lists and in the queue, and embeds the line that it looks at', async () => {
    const schema = await world.addSchema('shown', {}, { columns: ['/v', '/none'] });
    await addDocument(schema, 'a', new RawJson('{"v":1.10,"w":1}'));
    const editor = await world.addUser('queued', [schema, 'editor_1']);
    const first = async (list) => (await list).embedded('item')[0];
    expect((await first(editor.follow('work'))).source('/columns')).toBe('{"/v":1.10}');
    await finalise(schema, 'a', 'editor_1', { v: 2, w: 3 });
    expect((await first(schema.follow('documents'))).source('/columns')).toBe('{"/v":1.10}');
    const item = await first(search(schema, { role: 'editor_1', fields: '/w' }));
    expect(item.data).toMatchObject({ columns: { '/v': 2 }, fields: { '/w': 1 } });
    expect(item.embedded('line')[0].data).toMatchObject({ final: true, fields: { '/w': 3 } });
  });

  it('accepts, publishes and exports by content', async () => {
    const fieldRules = [{ role: 'editor_1', pointer: '/secret', access: 'hidden' }];
    const schema = await world.addSchema('flow', {}, { public: true, fieldRules });
    await addAll(schema, { a: '{"v":2}', b: '{"v":1}', c: '{"v":"x,y"}' });
    for (const [name, v] of Object.entries({ a: 2, b: 1, c: 'x,y' }))
      for (const role of ['editor_1', 'editor_2']) await finalise(schema, name, role, { v });
    const accept = async (where) => (await schema.submit({ where }, { form: 'accept' })).data.accepted;
    expect(await accept('/v eq "x,y"')).toBe(1);
    const release = await schema.follow('releases').submit({ name: 'first' });
    expect(await accept(['/v ge 1', '/v le 2'])).toBe(2);

    expect(await exported(schema, { where: ['/v ne 2', '/v ne 1'] })).toEqual(['c']);
    expect(await exported(schema, { where: '/v le 1', role: 'editor_2' })).toEqual(['b']);

    const published = (variables) => schema.follow('published').follow('search', { variables });
    expect(await namesIn(published({ where: '/v ge 1', sort: '/v', limit: 1 }))).toEqual(['b', 'a']);
    expect(await exported(published({ where: '/v ge 1' }), { where: '/v lt 2' })).toEqual(['b']);
    const released = release.follow('documents');
    expect(await exported(released, { where: '/v ne 1' })).toEqual(['c']);
    expect(await namesIn(released.follow('search', { variables: { where: '/v eq 1' } }))).toEqual([]);
    const { url } = await published({ where: '/secret eq 1' });
    expect((await request(null, url)).status).toBe(403);
  });
});
