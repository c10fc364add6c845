import { parse } from 'uri-template';
import { beforeAll, expect, it, vi } from 'vitest';
import { Client } from '../../client/core/index.ts';
import { namesIn, schemaA, startExample } from '../support/world.ts';

let world, guide;
beforeAll(async () => {
  world = await startExample({ layout: 'opaque' });
  guide = (await new Client(world.url).root()).link('service-doc').href;
});

it('gives anyone the guide, as Markdown to a program and as HTML to a browser', async () => {
  const plain = await fetch(guide);
  expect(plain.headers.get('content-type')).toContain('text/markdown');
  expect(await plain.text()).toContain('## Save');
  expect(await (await fetch(guide, { headers: { accept: 'text/html' } })).text()).toMatch(
    /<h2[^>]*>Save<\/h2>/,
  );
});

it('names only relations that the server documents', async () => {
  const documented = await namesIn(world.editor1.follow('service-doc').follow('related'));
  const named = (await (await fetch(guide)).text()).match(/rec:[a-z-]+/g);
  expect(documented).toEqual(expect.arrayContaining(named));
});

/** A program that has only fetch, the root and a token, and keeps to the guide's three rules. */
function programFor({ token }) {
  async function send(url, { headers, ...init } = {}) {
    const response = await fetch(url, {
      ...init,
      headers: {
        authorization: `Bearer ${token}`,
        accept: 'application/hal+json',
        'content-type': 'application/json',
        ...headers,
      },
    });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    return /[/+]json/.test(response.headers.get('content-type')) ? JSON.parse(text) : text;
  }
  const open = ({ href }, variables = {}, headers) => send(parse(href).expand(variables), { headers });
  const follow = (from, rel, ...rest) => open(from._links[rel], ...rest);
  const find = async (from, rel, name) => follow(await follow(from, rel), 'rec:find', { name });
  const schema = async (name) => find(await send(world.url), 'rec:schemas', name);
  return {
    open,
    follow,
    schema,
    root: () => send(world.url),
    line: async (role) =>
      find(await find(await schema('schema_a'), 'rec:documents', 'foo'), 'rec:lines', role),
    submit(from, values, name = 'default', headers) {
      const { target, method, properties } = from._templates[name];
      const prefilled = Object.fromEntries(properties.map(({ name, value }) => [name, value]));
      return send(target, { method, headers, body: JSON.stringify({ ...prefilled, ...values }) });
    },
  };
}

/** The JSON example under one of the guide's headings, less the `head` that the form gives. */
async function exampleIn(heading) {
  const [, section] = (await (await fetch(guide)).text()).split(`## ${heading}\n`);
  const example = JSON.parse(/```json\n(.*)\n```/.exec(section)[1]);
  delete example.head;
  return example;
}

it('suffices to find a document, save and merge', async () => {
  const [first, second, reviewer] = [world.editor1, world.editor2, world.reviewer].map(programFor);
  await first.submit(await first.line('editor_1'), { content: { x: 1, y: true }, final: true });
  await second.submit(await second.line('editor_2'), { content: { x: 2, y: false }, final: true });
  const merge = await reviewer.follow(await reviewer.line('reviewer'), 'rec:merge');
  const final = await reviewer.submit(merge, { resolutions: { '/x': { value: 7 } }, final: true });
  expect((await reviewer.follow(final, 'rec:document')).content).toEqual({ x: 7, y: false });
});

it('suffices to take a batch from its import, through the queue, to its export', async () => {
  const batch = await world.addSchema('batch', schemaA);
  const admin = programFor(world.admin);
  const [first, second, reviewer] = await Promise.all(
    ['editor_1', 'editor_2', 'reviewer'].map(async (role) =>
      programFor(await world.addUser(`batch ${role}`, [batch, role])),
    ),
  );
  const namesOn = (page) => page._embedded.item.map(({ name }) => name);

  const documents = await admin.follow(await admin.schema('batch'), 'rec:documents');
  const records = await exampleIn('Import and export');
  expect(await admin.submit(documents, records, 'import')).toMatchObject({ created: 1, failed: 0 });
  const more = { ...records, text: records.text.replace('t-1', 't-2') };
  await admin.submit(documents, more, 'import');

  const patch = await exampleIn('Work through the queue');
  for (const editor of [first, second]) {
    let last = await editor.root();
    expect((await editor.follow(last, 'rec:work')).count).toBe(2);
    for (let line; (line = await editor.submit(last, {}, 'claim'));) {
      const differs = editor === second && line.document === 't-2';
      last = await editor.submit(line, differs ? { ...patch, patch: { x: 50 } } : patch, 'patch');
    }
  }

  const schema = await reviewer.schema('batch');
  const agreement = await reviewer.follow(schema, 'rec:agreement');
  expect(agreement.documents).toBe(2);
  expect(agreement.fields).toContainEqual(expect.objectContaining({ pointer: '/x', agreement: 0.5 }));
  const disputed = agreement._links['rec:disagreements'].find(({ name }) => name === '/x');
  expect(namesOn(await reviewer.open(disputed))).toEqual(['t-2']);

  const job = await reviewer.submit(schema, {}, 'accept', { prefer: 'respond-async' });
  await vi.waitUntil(async () => (await reviewer.follow(job, 'self')).status !== 'running', 10_000);
  expect((await reviewer.follow(job, 'self')).result).toMatchObject({ accepted: 1, left: 1 });
  const published = await reviewer.follow(schema, 'rec:published');
  const [item] = published._embedded.item;
  expect(await reviewer.follow(item, 'rec:content', {}, { accept: 'application/json' })).toEqual({
    x: 49,
    y: true,
  });

  const line = await reviewer.submit(await reviewer.root(), {}, 'claim');
  expect(line).toMatchObject({ document: 't-2', conflicts: 1 });
  const resolutions = { '/x': { choice: 'editor_2' } };
  await reviewer.submit(await reviewer.follow(line, 'rec:merge'), { resolutions, final: true });
  expect(JSON.stringify(await reviewer.follow(published, 'rec:changes'))).toMatch(/"name":"t-2".*"x":50/);

  expect(namesOn(await admin.follow(documents, 'search', { where: ['/x gt 49'] }))).toEqual(['t-2']);
  const exported = await admin.follow(schema, 'rec:export', {}, { accept: 'application/x-ndjson' });
  expect(
    exported
      .trim()
      .split('\n')
      .map((record) => JSON.parse(record)),
  ).toEqual([
    { name: 't-1', content: { x: 49, y: true } },
    { name: 't-2', content: { x: 50, y: true } },
  ]);
  const filtered = await admin.follow(
    schema,
    'rec:export',
    { where: ['/x lt 50'] },
    { accept: 'application/x-ndjson' },
  );
  expect(JSON.parse(filtered).name).toBe('t-1');
});
