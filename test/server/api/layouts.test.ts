import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { Layout } from '../../../server/http/layouts/layout.ts';
import { layoutNames } from '../../../server/options.ts';
import { table } from '../../../server/http/layouts/table.ts';
import { loadResources } from '../../../server/resources/registry.ts';
import { crawl } from '../../support/crawl.ts';
import {
  addDocument,
  documentOf,
  lineOf,
  namesIn,
  request,
  startExample,
  startWorld,
} from '../../support/world.ts';

const worlds = {};

beforeAll(async () => {
  for (const layout of layoutNames) {
    const world = (worlds[layout] = await startExample({ layout }));
    world.first = await lineOf(world.editor1, 'editor_1').submit({ content: { x: 1, y: true } });
    world.final = await world.first.submit({ content: { x: 2, y: true }, final: true });
    world.at = (path, init, api = world.admin) => request(api, new URL(path, world.url), init);
    world.read = async (path) => (await world.at(path)).json();
  }
});

const itemNames = (list) => list._embedded.item.map(({ name }) => name);
const pathOf = (href) => new URL(href).pathname;

it('has a resource for every row of the table, and a row for every resource', async () => {
  expect(new Set((await loadResources()).keys())).toEqual(new Set(table.map(({ kind }) => kind)));
});

it('flat has lists and ids', async () => {
  const { read, document, schema, first } = worlds.flat;
  expect(pathOf(first.url)).toBe(`/revisions/${first.data.id}`);
  expect(pathOf(document.url)).toBe(`/documents/${document.data.id}`);
  expect(pathOf(schema.url)).toBe(`/schemas/${schema.data.id}`);
  expect(itemNames(await read('/roles'))).toEqual(['editor_1', 'editor_2', 'reviewer']);
  expect(itemNames(await read(`/documents/${document.data.id}/revisions`))).toEqual([
    'initial',
    'rev_1',
    'final',
  ]);
  expect(itemNames(await read('/revisions?role=editor_1&document=foo&schema=schema_a'))).toEqual([
    'initial',
    'rev_1',
    'final',
  ]);
});

describe.each([
  {
    layout: 'nested',
    documents: '/schemas/schema_a/documents/',
    line: '/schemas/schema_a/documents/foo/roles/editor_1',
    revisions: 'revisions/',
  },
  {
    layout: 'grouped',
    documents: '/documents/schema_a/',
    line: '/revisions/schema_a/foo/editor_1',
    revisions: '',
  },
])('$layout', ({ layout, documents, line, revisions: step }) => {
  const revisions = `${line}/${step}`;

  it('addresses a revision as initial, rev_2, 2 or final, and gives its number as self', async () => {
    const { read, at, final } = worlds[layout];
    expect(itemNames(await read(documents))).toEqual(['foo']);
    expect(itemNames(await read(revisions))).toEqual(['initial', 'rev_1', 'final']);
    expect((await read(`${revisions}initial`)).number).toBe(0);
    expect(pathOf(final.url)).toBe(`${revisions}2`);
    for (const key of ['rev_2', 'final', final.data.id, `${final.data.id}-a-stale-slug`]) {
      expect((await at(revisions + key)).headers.get('Content-Location')).toBe(final.url);
    }
    expect((await at(`${revisions}3`)).status).toBe(404);
  });

  it('answers 404 for a child under the wrong parent, with a link to the nearest ancestor', async () => {
    const { at, first, otherDocument } = worlds[layout];
    expect((await at(revisions.replace('editor_1', 'editor_2') + first.data.id)).status).toBe(404);
    const reply = await at(documents + otherDocument.data.id);
    expect(reply.status).toBe(404);
    expect(pathOf((await reply.json())._links.up.href)).toBe(documents);
  });

  it('redirects a missing or extra final slash', async () => {
    const { at } = worlds[layout];
    expect(pathOf((await at(documents.slice(0, -1))).headers.get('Location'))).toBe(documents);
    expect(pathOf((await at(`${documents}foo/`)).headers.get('Location'))).toBe(`${documents}foo`);
  });

  it('answers at every prefix of every URI', async () => {
    const { at, url, admin } = worlds[layout];
    const prefixes = new Set();
    for await (const reply of crawl(admin, url)) {
      const segments = pathOf(reply.url).split('/');
      for (let end = 2; end < segments.length; end++)
        prefixes.add(segments.slice(0, end).join('/')).add(`${segments.slice(0, end).join('/')}/`);
    }
    expect(prefixes.size).toBeGreaterThan(40);
    for (const prefix of prefixes)
      expect((await at(prefix, { redirect: 'follow' })).status, prefix).toBe(200);
  });

  it('creates by PUT with If-None-Match, and saves by POST or by PUT on the next number', async () => {
    const { at } = worlds[layout];
    const create = {
      method: 'PUT',
      headers: { 'If-None-Match': '*' },
      json: { content: { x: 0, y: false } },
    };
    expect((await at('/schemas/by%20put', { ...create, json: { content: {} } })).status).toBe(201);
    expect((await at(`${documents}bar`, { ...create, headers: {} })).status).toBe(404);
    expect((await at(`${documents}bar`, create)).status).toBe(201);
    expect((await at(`${documents}bar`, create)).status).toBe(412);

    const list = revisions.replace('foo', 'bar');
    const head = (await (await at(`${list}initial`)).json()).id;
    expect((await at(list, { method: 'POST', json: { ...create.json, head } })).status).toBe(201);
    expect((await at(`${list}2`, { method: 'PUT', json: create.json })).status).toBe(201);
    expect((await at(`${list}9`, { method: 'PUT', json: create.json })).status).toBe(409);
  });
});

it('grouped has a folder for each schema, and lists revisions at every level', async () => {
  const { read } = worlds.grouped;
  const folders = (await read('/documents/'))._links['rec:folder'].map(({ href }) => pathOf(href));
  expect(folders).toEqual(expect.arrayContaining(['/documents/schema_a/', '/documents/schema_b/']));
  expect(itemNames(await read('/revisions/schema_b/'))).toEqual(['initial']);
  expect(itemNames(await read('/revisions/schema_a/foo/'))).toEqual(['initial', 'rev_1', 'final']);
});

it('opaque shows no word, name or id', () => {
  expect(pathOf(worlds.opaque.first.url)).toMatch(/^\/~[\w-]+$/);
  expect(worlds.opaque.first.url).not.toContain(worlds.opaque.first.data.id.slice(0, 8));
});

describe.each(layoutNames)('in %s', (layout) => {
  it.each(['a/b', '50% é?#', 'final', 'content', "{it's}, (a) ; b+c", ' 😀 '])(
    'the name %j works everywhere',
    async (name) => {
      const world = worlds[layout];
      await world.admin.follow('roles').submit({ name });
      const schema = await world.addSchema(name, {}, { roles: [name], decider: name });
      await addDocument(schema, name, { n: 0 });
      const user = await world.addUser(name, [schema, name]);
      const saved = await lineOf(user, name, name, name).submit({ content: { n: 1 }, final: true });
      expect((await saved.refresh()).data).toMatchObject({
        schema: name,
        document: name,
        role: name,
        author: name,
      });
      expect((await documentOf(user, name, name).follow('content')).text).toBe('{"n":1}');
      const filtered = user
        .follow('revisions')
        .follow('search', { variables: { schema: name, document: name, role: name } });
      expect(await namesIn(filtered)).toEqual(['initial', 'final']);
      expect((await schema.follow('assignments').follow('item')).data.user).toBe(name);
    },
  );

  it.each(layoutNames.filter((other) => other !== layout))(
    'a URI of %s answers 308, after the access check',
    async (other) => {
      const { at, first, document, schema, outsider } = worlds[layout];
      const named = ({ data }) => ({ id: data.id, name: data.name });
      const role = named(await first.follow('line').follow('role'));
      const keys = {
        schema: named(schema),
        document: named(document),
        role,
        revision: { id: first.data.id, name: '1' },
      };
      const path = new Layout(other).path('revision', keys);
      const reply = await at(`${path}?view=summary`);
      expect([reply.status, reply.headers.get('Cache-Control')]).toEqual([308, 'no-store']);
      expect(reply.headers.get('Location')).toBe(`${first.url}?view=summary`);
      expect((await at(path, {}, outsider)).status).toBe(404);
      expect((await at(path, {}, null)).status).toBe(401);
    },
  );

  it('no path makes the server fail', async () => {
    const segment = fc.oneof(
      fc.constantFrom(
        'schemas',
        'documents',
        'revisions',
        'schema_a',
        'foo',
        'roles',
        '%',
        '%00',
        '%ED%A0%80',
        '~AAAA',
        ',',
      ),
      fc.webSegment(),
    );
    const answers = async (segments) =>
      (await worlds[layout].at(`/${segments.filter(Boolean).join('/')}`)).status < 500;
    await fc.assert(fc.asyncProperty(fc.array(segment, { maxLength: 8 }), answers), {
      seed: 3,
      numRuns: 150,
    });
  });
});

it('a client in mid-walk carries on when the server restarts under another layout', async () => {
  let world = await startExample({ layout: 'nested' });
  let revision = await lineOf(world.editor1, 'editor_1').follow('latest-version');
  for (const [x, layout] of ['flat', 'opaque', 'grouped', 'flat', 'nested'].entries()) {
    await world.close();
    world = await startWorld({ store: world.store, port: Number(new URL(world.url).port), layout });
    await revision.follow('content');
    revision = await revision.submit({ content: { x, y: true } });
  }
  expect(revision.data).toMatchObject({ name: 'rev_5', content: { x: 4 } });
});
