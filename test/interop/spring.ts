/**
 * Has the library, the command line and the bridge page, create, update and delete on Spring Data REST.
 * Run: npx tsx test/interop/spring.ts ROOT
 * The server needs an `items` repository of more than one page, with a `@Version` and a `content` map.
 */
import assert from 'node:assert/strict';
import { Client } from '../../client/core/index.ts';
import { jsonLines, removeShells, shell } from '../client/cli/shell.ts';
import { agentFor } from './agent.ts';

const [root] = process.argv.slice(2);
assert(root, 'Give the root URL of a Spring Data REST server.');
const api = new Client(root);
const { page } = (await api.follow('items')).data;
assert(page.totalPages > 1, 'The server needs more than one page of items.');
const isGone = (url) => assert.rejects(api.open(url).get(), { status: 404 });

async function library() {
  const urls = new Set();
  for await (const item of api.follow('items').items()) urls.add(item.url);
  assert.equal(urls.size, page.totalElements);

  const made = await (await api.follow('items').post({ content: { x: 1 } })).refresh();
  const changed = await made.put({ content: { x: 2 } });
  await assert.rejects(made.put({ content: { x: 0 } }), { status: 412 });
  await changed.patch({ content: { y: 3 } });
  const latest = await made.refresh();
  assert.deepEqual(latest.data.content, { x: 2, y: 3 });
  await latest.delete();
  await isGone(made.url);
}

async function commandLine() {
  const { ok } = shell({ RECENSION_URL: root });
  assert.equal(jsonLines(await ok('items items size=100 --json')).length, page.totalElements);
  const url = JSON.parse(await ok('send POST items --body - --json', { input: '{"content":{"x":1}}' }))._links
    .self.href;
  await ok(`send PUT ${url} --body -`, { input: '{"content":{"x":2}}' });
  assert.equal(await ok(`get ${url} --pointer /content/x`), '2\n');
  await ok(`send DELETE ${url}`);
  await isGone(url);
}

async function bridge() {
  const { walk, call, attempt } = await agentFor(api);
  const first = await walk('items');
  const second = await call('follow', { ref: first.ref, rel: 'next' });
  assert.deepEqual([second.data.page.number, second.items.length], [1, page.size]);

  const made = await call('send', { ref: first.ref, method: 'POST', body: '{"content":{"x":1}}' });
  const changed = await call('send', { ref: made.ref, method: 'PUT', body: '{"content":{"x":2}}' });
  assert.match((await attempt('send', { ref: made.ref, method: 'DELETE' })).text, /^r\d+ 412/);
  assert.deepEqual((await call('open', { ref: made.ref })).data.content, { x: 2 });
  await call('send', { ref: changed.ref, method: 'DELETE' });
  assert.match((await attempt('open', { ref: made.ref })).text, /^r\d+ 404/);
}

try {
  for (const check of [library, commandLine, bridge]) {
    await check();
    console.log(`${check.name}: paged, created, updated and deleted`);
  }
} finally {
  removeShells();
}
