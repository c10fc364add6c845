import { beforeAll, expect, it } from 'vitest';
import { Client } from '../../client/core/index.ts';
import { hal, redirect, serve } from '../client/core/serve.ts';
import { addDocument, documentOf, lineOf, startExample } from '../support/world.ts';
import { agentFor } from './agent.ts';

let world;
beforeAll(async () => (world = await startExample({ layout: 'opaque' })));

const toLine = (role, document = 'foo') => [
  'schemas',
  ':schema_a',
  'documents',
  `:${document}`,
  'lines',
  `:${role}`,
];

it("takes the SDK's client through the whole walk, with a 422 and a 409 on the way", async () => {
  const editor = await agentFor(world.editor1);
  const { ref, text } = await editor.walk(...toLine('editor_1'));
  expect(text).toMatch(/"default" POST "Save as rev_1 of editor_1": content/);

  const invalid = await editor.attempt('submit', { ref, values: { content: { x: 'many', y: true } } });
  expect(invalid).toMatchObject({ isError: true, data: { status: 422, errors: [{ pointer: '/x' }] } });
  expect(invalid.text).toContain('to recover: Nothing was changed');

  await lineOf(world.editor1, 'editor_1').submit({ content: { x: 48, y: true, z: 'meanwhile' } });
  const values = { content: { x: 49, y: true }, final: true };
  const stale = await editor.attempt('submit', { ref, values });
  expect(stale).toMatchObject({
    isError: true,
    data: { status: 409 },
    text: expect.stringContaining('rec:merge'),
  });
  const rescue = await editor.call('follow', { ref: stale.ref, rel: 'merge' });
  const saved = await editor.call('submit', { ref: rescue.ref, values });
  expect(saved.data).toMatchObject({ name: 'final', content: { x: 49, z: 'meanwhile' } });

  const second = await agentFor(world.editor2);
  await second.call('submit', {
    ref: (await second.walk(...toLine('editor_2'))).ref,
    values: { content: { x: 50, y: false }, final: true },
  });

  const reviewer = await agentFor(world.reviewer);
  const merge = await reviewer.walk(...toLine('reviewer'), 'merge');
  expect(merge.data.conflicts).toMatchObject([{ pointer: '/x' }]);
  await reviewer.call('submit', {
    ref: merge.ref,
    values: { resolutions: { '/x': { choice: 'editor_2' } }, final: true },
  });
  expect((await documentOf(world.admin).follow('final')).data.content).toEqual({
    x: 50,
    y: false,
    z: 'meanwhile',
  });
});

it('reads the guide and the docs of a relation, and says what exists after a slip', async () => {
  const agent = await agentFor(world.editor1);
  const { ref } = await agent.call('open');
  expect((await agent.walk('service-doc')).data.description).toContain('## When a request is refused');
  expect((await agent.call('explain', { ref, rel: 'schemas' })).data.description).toContain(
    'list of schemas',
  );
  expect(await agent.attempt('follow', { ref, rel: 'shemas' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('rec:schemas'),
  });
  expect(await agent.attempt('open', { ref: 'r999' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('Call open'),
  });
  const [summary] = (await agent.walk('schemas')).items;
  expect((await agent.attempt('send', { ref: summary, method: 'DELETE' })).text).toContain('only a summary');
});

it('keeps replies short, gives large content by pointer or in pages, and keeps digits', async () => {
  const content = {
    x: 1,
    y: true,
    z: '😀'.repeat(15_000),
    rows: Array.from({ length: 3000 }, (_, id) => ({ id })),
  };
  await addDocument(world.schema, 'large', content);
  const agent = await agentFor(world.editor1);
  const { ref, text, data } = await agent.walk(...toLine('editor_1', 'large'));
  expect(text.length).toBeLessThan(2000);
  expect(data.content).toMatchObject({ x: 1, rows: '<omitted: array of 3000 items>' });
  expect((await agent.call('read', { ref, pointer: '/content/rows/2999' })).text).toBe('{"id":2999}');

  let whole = '';
  for (let offset = 0; offset >= 0;) {
    const [page, next = -1] = (await agent.call('read', { ref, pointer: '/content', offset })).text.split(
      /\n\[.* offset (\d+)\.\]$/,
    );
    expect(page.isWellFormed()).toBe(true);
    [whole, offset] = [whole + page, Number(next)];
  }
  expect(JSON.parse(whole)).toEqual(content);

  const exact = '{"y":true,"x":9007199254740993.0}';
  expect((await agent.call('submit', { ref, json: { content: exact } })).text).toContain(exact);
});

it('lists the items that share a name, each with a ref that leads on', async () => {
  const agent = await agentFor(world.admin);
  const found = await agent.attempt('find', { ref: (await agent.walk('documents')).ref, name: 'foo' });
  expect(found).toMatchObject({
    isError: true,
    text: expect.stringContaining('Several items are named "foo"'),
  });
  const schemas = await Promise.all(found.items.map((ref) => agent.call('follow', { ref, rel: 'schema' })));
  expect(schemas.map(({ data }) => data.name).sort()).toEqual(['schema_a', 'schema_b']);
});

it("lists namesakes between which the API's own search would choose", async () => {
  const tokens = world.outsider.follow('me').follow('tokens');
  for (const readOnly of [true, false]) await tokens.submit({ name: 'twin', readOnly });
  const agent = await agentFor(world.outsider);
  const found = await agent.attempt('find', { ref: (await agent.walk('me', 'tokens')).ref, name: 'twin' });
  expect([found.isError, found.items.length]).toEqual([true, 2]);
});

it('notices a namesake on a later page of an API that has no search', async () => {
  const page = (links, age) => ({
    body: hal(links, { _embedded: { pets: [hal({}, { name: 'Rex', age })] } }),
  });
  const api = await serve({ '/': page({ next: '/more' }, 1), '/more': page({}, 2) });
  const agent = await agentFor(new Client(api.url));
  const { text } = await agent.attempt('find', { ref: (await agent.call('open')).ref, name: 'Rex' });
  expect(text).toMatch(/^Several items .*\n {2}r\d+ .*"age":1}\n {2}r\d+ .*"age":2}\n/);
});

it('marks each tool, and has no writing ones when read-only', async () => {
  const toolsOf = async (options) => (await (await agentFor(world.admin, options)).client.listTools()).tools;
  const tools = await toolsOf();
  const marked = (hint) => tools.filter(({ annotations }) => annotations[hint]).map(({ name }) => name);
  expect(marked('destructiveHint')).toEqual(['submit', 'send']);
  expect(marked('readOnlyHint')).toHaveLength(tools.length - 2);
  expect((await toolsOf({ readOnly: true })).map(({ name }) => name)).toEqual(marked('readOnlyHint'));
});

it("never leaves the API's origin, by link, redirect, form or docs", async () => {
  const other = await serve({});
  const links = {
    away: other.url,
    'x:moved': '/moved',
    curies: [{ name: 'x', href: `${other.url}/{rel}`, templated: true }],
  };
  const api = await serve({
    '/': { body: hal(links, { _templates: { default: { method: 'POST', target: other.url } } }) },
    '/moved': redirect(302, other.url),
  });
  const agent = await agentFor(new Client(api.url));
  const { ref } = await agent.call('open');
  for (const [tool, rel] of [['follow', 'away'], ['follow', 'moved'], ['explain', 'moved'], ['submit']])
    expect(await agent.attempt(tool, { ref, rel })).toMatchObject({
      isError: true,
      text: expect.stringContaining('is outside'),
    });
  expect(other.seen).toEqual([]);
});
