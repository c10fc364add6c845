/** Counts the requests that reach the server when each HAL client does the same jobs. Run: npx tsx test/interop/requests.ts */
import assert from 'node:assert/strict';
import { subscribe } from 'node:diagnostics_channel';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from '../../client/core/index.ts';
import { serve } from '../../server/serve.ts';
import { finish, kettingFor, kettingWalk, traversal } from './peers.ts';

const [documents, password] = [60, 'made-up password'];
const folder = mkdtempSync(join(tmpdir(), 'recension-requests-'));
const server = await serve({ port: 0, store: join(folder, 'store.sqlite'), adminPassword: password });
const { url } = server;
const { token } = (await new Client(url).follow('sign-in').submit({ name: 'admin', password })).data;
const schema = await new Client(url, { token }).follow('schemas').submit({ name: 's', content: {} });
for (let index = 0; index < documents; index++)
  await schema.follow('documents').submit({ name: `d${index}`, content: 0 });

let statuses = [];
subscribe('http.server.response.finish', ({ response }) => statuses.push(response.statusCode));

const pairs = (document) => [
  ['rec:schemas', 's'],
  ['rec:documents', document],
  ['rec:lines', 'editor_1'],
];

/** `save` finds items through `rec:find`, and `pick` takes them from the list that it has read. */
function ours(document) {
  const api = new Client(url, { token });
  const list = api.follow('schemas').find('s').follow('documents');
  return {
    pick: (content) =>
      pairs(document)
        .reduce((chain, [rel, name]) => chain.follow(rel).follow('item', { name }), api.root())
        .submit({ content }),
    save: (content) => list.find(document).follow('lines').find('editor_1').submit({ content }),
    async names() {
      const names = [];
      for await (const { data } of list.items()) names.push(data.name);
      return names;
    },
  };
}

function ketting(document) {
  const client = kettingFor({ url, token });
  return {
    async pick(content) {
      let resource = client.go();
      for (const [rel, wanted] of pairs(document)) {
        const { links } = await (await resource.follow(rel)).get();
        resource = client.go(links.getMany('item').find(({ name }) => name === wanted));
      }
      // It would take the embedded summary, which has no forms, for the whole line.
      await (await resource.refresh()).action('default').submit({ content });
    },
    async save(content) {
      const line = await kettingWalk(client, ...pairs(document));
      // Its cached line has the head from before the last save.
      const state = await (content > 1 ? line.refresh() : line.get());
      await state.action('default').submit({ content });
    },
    async names() {
      const names = [];
      let page = await (
        await (await kettingWalk(client, ['rec:schemas', 's'])).follow('rec:documents')
      ).get();
      for (;;) {
        names.push(...page.getEmbedded().map(({ data }) => data.name));
        if (!page.links.has('next')) return names;
        page = await page.follow('next').get();
      }
    },
  };
}

function traverson(document) {
  const find = (name) => ['rec:find', { name }];
  const toList = ['rec:schemas', find('s'), 'rec:documents'];
  const from = (href, ...steps) => traversal({ url: href, token }, ...steps);
  async function saveAt(steps, content) {
    const { target, properties } = (await finish(from(url, ...steps), 'getResource'))._templates.default;
    const head = properties.find(({ name }) => name === 'head').value;
    assert.equal((await finish(from(target), 'post', { head, content })).statusCode, 201);
  }
  return {
    save: (content) =>
      saveAt(
        pairs(document).flatMap(([rel, name]) => [rel, find(name)]),
        content,
      ),
    pick: (content) =>
      saveAt(
        pairs(document).flatMap(([rel, name]) => [rel, `item[name:${name}]`]),
        content,
      ),
    async names() {
      const names = [];
      let page = await finish(from(url, ...toList), 'getResource');
      for (;;) {
        names.push(...page._embedded.item.map(({ name }) => name));
        if (!page._links.next) return names;
        page = await finish(from(page._links.next.href), 'getResource');
      }
    },
  };
}

async function count(job) {
  statuses = [];
  await job();
  const unchanged = statuses.filter((status) => status === 304).length;
  return `${statuses.length}${unchanged > 0 ? ` (${unchanged} answered 304)` : ''}`;
}

const table = {};
try {
  for (const [index, make] of [ours, ketting, traverson].entries()) {
    const client = make(`d${index}`);
    table[make.name] = {
      'root to a save': await count(() => client.save(1)),
      'the same again': await count(() => client.save(2)),
      'by named items': await count(() => make(`d${index}`).pick(3)),
      [`list ${documents} names`]: await count(async () =>
        assert.equal((await make('').names()).length, documents),
      ),
    };
  }
  console.table(table);
} finally {
  await server.close();
  rmSync(folder, { recursive: true });
}
