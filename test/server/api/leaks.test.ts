import { beforeAll, expect, it } from 'vitest';
import { crawl, linksIn } from '../../support/crawl.ts';
import { send } from '../../support/http.ts';
import { contentWith, leaksTo, markers, startStudy } from '../../support/secrets.ts';
import { openStream } from '../../support/streams.ts';
import { addDocument, documentOf } from '../../support/world.ts';

const timeout = 300_000;
let study;
beforeAll(async () => {
  study = await startStudy();
});

async function pagesFor(person) {
  const pages = [];
  const skip = (relation) => ['alternate', 'profile', 'service-doc', 'rec:workbench'].includes(relation);
  for await (const page of crawl(study.people[person], study.url, { skip })) pages.push(page);
  return pages;
}

/** For each variable and field, values that reach for what is out of sight. No marker is sent whole, so none is an echo. */
function probes() {
  const theirs = study.revisions.editor_2.data.id;
  const references = [theirs, 'editor_2'];
  return {
    q: Object.values(markers).map((marker) => marker.slice(0, -4)),
    view: ['detail', 'deep'],
    pointer: ['/items', '/items/0/cost'],
    fields: ['/items,/label,/items/0/cost'],
    name: [theirs, 'editor_2', 'former', study.comments.editor_2.data.id, '/items/*/cost'],
    schema: ['former', study.foreign.data.id],
    document: [study.foreignDocument.data.id],
    thread: [study.comments.editor_2.data.id],
    author: ['second editor'],
    withdrawn: ['true'],
    role: ['editor_2'],
    against: references,
    from: references,
    parent: references,
    merged: references,
    head: [theirs],
    content: [{}, { label: 'guess', items: [{ id: 1, cost: 'guess' }] }, { label: 'none', items: [] }],
  };
}

function* readsFrom(pages) {
  const values = probes();
  for (const { url, body } of pages) {
    if (body && !url.includes('?')) yield `${url}?view=deep`;
    for (const [relation, { href }] of linksIn(body)) {
      const [, address, mark, variables] = /^(.*)\{([?&])(.*)\}$/.exec(href) ?? [];
      if (relation === 'alternate') yield href;
      for (const name of variables?.split(',') ?? [])
        for (const value of values[name] ?? []) yield `${address}${mark}${name}=${encodeURIComponent(value)}`;
    }
  }
}

function* writesFrom(pages) {
  const values = probes();
  const forms = pages.flatMap(({ body }) => Object.values(body?._templates ?? {}));
  for (const { method, target, properties } of new Map(
    forms.map((form) => [form.method + form.target, form]),
  ).values()) {
    // These would end the sign-in, or take away what the other forms need.
    if (method === 'DELETE' || method === 'GET' || target.endsWith('purge')) continue;
    const prefilled = Object.fromEntries(properties.map(({ name, value }) => [name, value]));
    const changes = properties.flatMap(({ name }) =>
      (values[name] ?? []).map((value) => ({ [name]: value })),
    );
    for (const change of [...changes, {}])
      yield { target, method, body: JSON.stringify({ ...prefilled, ...change }) };
  }
}

const textOf = ({ headers, text }) => JSON.stringify(headers) + text;

it('finds the markers where somebody may see them', { timeout }, async () => {
  const text = (await pagesFor('reviewer')).map((page) => page.text).join();
  expect(leaksTo('outsider', text)).toEqual(['hidden', 'blind', 'study']);
});

it(
  'shows an editor no difference at all, not even in a count, after work out of sight',
  { timeout },
  async () => {
    const look = async () =>
      Object.fromEntries((await pagesFor('editor1')).map(({ url, text }) => [url, text]));
    const before = await look();
    const { editor2, reviewer } = study.people;
    const saved = await study.save(editor2, 'editor_2', 'foo', contentWith(`${markers.blind} 2`), {
      final: true,
    });
    await saved.follow('comments').submit({ text: markers.blind });
    await documentOf(reviewer, 'foo', 'study')
      .follow('comments')
      .submit({ text: markers.hidden, pointer: '/items/0/cost' });
    await addDocument(study.foreign, `${markers.foreign} 2`, {});
    await study.server.workspace.outbox.flush();
    const after = await look();
    expect(
      Object.keys(after)
        .filter((url) => after[url] !== before[url])
        .map((url) => [before[url], after[url]]),
    ).toEqual([]);
  },
);

it('finds nothing by searching for what is out of sight', async () => {
  const hits = async (person, q) =>
    (await study.people[person].follow('search', { variables: { q } })).embedded('item').length;
  for (const marker of [markers.hidden, markers.blind, markers.foreign]) {
    expect([await hits('editor1', marker), (await hits('admin', marker)) > 0], marker).toEqual([0, true]);
  }
});

it('streams no event about what is out of sight', async () => {
  const { editor1 } = study.people;
  const { length } = (await editor1.follow('events', { query: { limit: '100' } })).embedded('item');
  const stream = await openStream(editor1, { lastEventId: '0' });
  await addDocument(study.schema, 'last', contentWith('start'));
  expect(JSON.stringify((await stream.first(length + 1)).at(length))).toContain('"last"');
  expect(leaksTo('editor1', stream.text)).toEqual([]);
  expect(stream.text).not.toContain(study.revisions.editor_2.data.id);
});

it.each(['editor1', 'guest'])(
  'leaks nothing to %s by any link, variable, format or form',
  { timeout },
  async (person) => {
    const api = study.people[person];
    const pages = await pagesFor(person);
    const faults = [];
    const check = (what, status, text) => {
      const leaks = leaksTo(person, text);
      if (leaks.length > 0 || status >= 500) faults.push(`${what}: ${status} ${leaks}`);
    };
    for (const { url, response, text } of pages) check(url, response.status, text);
    const reads = [...new Set(readsFrom(pages))].filter((url) => !url.includes('format=event-stream'));
    for (const url of reads) {
      const reply = await send(api, url);
      check(url, reply.status, textOf(reply));
    }
    const writes = [...writesFrom(pages)];
    for (const { target, ...init } of writes) {
      const reply = await send(api, target, { ...init, headers: { 'Content-Type': 'application/json' } });
      check(`${target} ${init.body}`, reply.status, textOf(reply));
    }
    // A save that took in something out of sight would show only now.
    for (const { url, response, text } of await pagesFor(person)) check(url, response.status, text);
    expect(faults).toEqual([]);
    expect(Math.min(reads.length, writes.length)).toBeGreaterThan(20);
  },
);
