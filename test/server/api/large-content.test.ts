// Large content is read and written on worker threads. Each test holds that against what the main thread does.
import fc from 'fast-check';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { expand } from '../../../client/core/index.ts';
import { equal } from '../../../json/equal.ts';
import { hide } from '../../../json/mask.ts';
import { stringify } from '../../../json/stringify.ts';
import { equalWhenMasked, maskedText } from '../../../server/model/review/masked.ts';
import { jobTimeout } from '../../../server/workers/offload.ts';
import { seeded, smallValue } from '../../json/support.ts';
import { startTeam } from '../../support/review.ts';
import { problemOf, request } from '../../support/world.ts';

let team;
beforeAll(async () => {
  team = await startTeam();
});

const filler = 'x'.repeat(210_000);

describe('a large document', () => {
  const textWith = (note) =>
    `{"note":"${note}","2":1.10,"a b":[{"<&>":"=\\"é\\"\\n\\u0000"},null],"empty":{},"deep":{"=sum":"=1+1","no":false}}`;

  /** The text of the newest revision's content in each format, with the note left out. */
  async function formatsWith(note) {
    const { schema, ada } = await team.begin({});
    const list = await schema.follow('documents');
    await list.submit({ name: 'made up', text: textWith(note) });
    const line = await ada;
    const saved = await line.submit({ text: textWith(note) });
    const read = async (url, Accept) =>
      (await (await request(team.admin, url, { headers: { Accept } })).text()).replaceAll(note, '');
    const [xml, html] = [await read(line.url, 'application/xml'), await read(line.url, 'text/html')];
    const [header, , row] = (await read(list.url, 'text/csv')).split('\r\n');
    return {
      xml: [/<content .*<\/content>/s.exec(xml)[0], /<value>\{.*?<\/value>/s.exec(xml)[0]],
      // Long JSON is not highlighted.
      pre: /<pre>.*?<\/pre>/s.exec(html)[0].replace(/<\/?span.*?>/g, ''),
      textarea: /<textarea name="text".*?>(.*?)<\/textarea>/s.exec(html)[1],
      hal: /"value":"\{.*?\}",/.exec(await read(line.url, 'application/hal+json'))[0],
      yaml: await read(saved.link('content').href, 'application/yaml'),
      csv: [header, row.slice(row.indexOf(',,1.10'))],
    };
  }

  it('is written in each format as a small one is', async () => {
    const small = await formatsWith('xxxxxxxx');
    expect(small.csv[1]).toContain(",{},'=1+1,false");
    expect(await formatsWith(filler)).toEqual(small);
  });
});

describe('a large document under a field rule', () => {
  const fieldRules = [
    { role: 'editor_1', pointer: '/cost', access: 'hidden' },
    { role: 'editor_1', pointer: '/price', access: 'read-only' },
  ];

  it('hides its hidden values, keeps them in a save, and refuses a change to a protected one', async () => {
    const { ada, line } = await team.begin({ filler, cost: 5, price: 10 }, { fieldRules });
    expect((await ada).data.content).toEqual({ filler, price: 10 });
    for (const [pointer, change] of Object.entries({ '/price': { price: 11 }, '/cost': { cost: 6 } })) {
      const problem = await problemOf((await ada).submit({ content: { filler, price: 10, ...change } }));
      expect([problem.status, problem.errors.map((error) => error.pointer)]).toEqual([403, [pointer]]);
    }
    await (await ada).submit({ content: { filler, price: 10, title: 'New' } });
    const { content } = (await line('admin', 'editor_1')).data;
    expect(content).toEqual({ filler, cost: 5, price: 10, title: 'New' });
  });

  it('keeps the newest protected values in a save that builds on an older revision', async () => {
    const { ada, line } = await team.begin({ filler, cost: 5, price: 10 }, { fieldRules });
    await line('admin', 'editor_1').submit({ content: { filler, cost: 6, price: 11 } });
    const refused = ada.submit({ content: { filler, price: 12 }, parent: 'initial' });
    expect(await problemOf(refused)).toMatchObject({ status: 403, errors: [{ pointer: '/price' }] });
    await ada.submit({ content: { filler, price: 10, title: 'New' }, parent: 'initial' });
    const { content } = (await line('admin', 'editor_1')).data;
    expect(content).toEqual({ filler, cost: 6, price: 11, title: 'New' });
  });

  it('hides them in a conflict too, and keeps them under a new value that settles it', async () => {
    const rules = [{ role: 'reviewer', pointer: '/part/cost', access: 'hidden' }];
    const { ada, bo, cy, line } = await team.begin({ part: { filler, cost: 5 } }, { fieldRules: rules });
    await ada.submit({ content: { part: { filler, cost: 5, no: 1 } } });
    await bo.submit({ content: {} });
    const merge = await cy.follow('merge');
    const [{ base, sides }] = merge.data.conflicts;
    expect([base, ...sides.map(({ value }) => value)]).toEqual([{ filler }, { filler, no: 1 }, undefined]);
    await merge.submit({ 'conflict:/part': JSON.stringify({ filler, no: 2 }) });
    expect((await line('admin', 'reviewer')).data.content).toEqual({ part: { filler, cost: 5, no: 2 } });
  });
});

describe('a part of a large document', () => {
  /** The replies to a series of requests, with the note left out. */
  async function repliesWith(note) {
    const { schema, line } = await team.begin({ note, list: [1], word: 'é"' });
    const own = line('admin', 'editor_1');
    const replies = [];
    async function ask(method, url, body?, type = 'application/json') {
      const { etag } = await own.follow('content');
      const headers = body ? { 'Content-Type': type, 'If-Match': etag } : { Accept: type, 'If-Match': etag };
      const response = await request(team.admin, url, { method, body, headers });
      const text = await response.text();
      const isOwnText = method === 'GET' && response.ok;
      replies.push([response.status, isOwnText ? text : JSON.parse(text).detail]);
    }
    const { url } = await own.follow('content');
    const value = async (pointer) => expand((await own).link('value'), { pointer });
    const patch = (operation) => ask('PATCH', url, `[${operation}]`, 'application/json-patch+json');

    await patch('{"op":"add","path":"/list/-","value":1.10}');
    await patch('{"op":"test","path":"/list/0","value":2}');
    await ask('PATCH', url, '{"more":{"a":true}}', 'application/merge-patch+json');
    await ask('PUT', await value('/list/0'), '7.0', 'text/plain');
    await ask('PUT', await value('/more/a'), '['.repeat(255) + ']'.repeat(255));
    await ask('DELETE', await value('/more/b'));
    await ask('GET', await value('/list'));
    await ask('GET', await value('/word'), undefined, 'text/plain');
    const newest = await own.follow('latest-version');
    for (const list of [[7, 1.1], [7]])
      await ask('PUT', newest.url, JSON.stringify({ content: { ...newest.data.content, list } }));
    const page = await schema.follow('documents', { query: { fields: ['/list/0', '/absent'] } });
    return { replies, fields: page.embedded('item')[0].data.fields };
  }

  it('is read and edited as that of a small one is', async () => {
    const small = await repliesWith('x');
    expect(small.replies.map(([status]) => status)).toEqual([
      200, 409, 200, 200, 422, 404, 200, 200, 200, 409,
    ]);
    expect(small.replies.slice(6, 8).map(([, text]) => text)).toEqual(['[7.0,1.10]', 'é"']);
    expect(small.fields).toEqual({ '/list/0': 1 });
    expect(await repliesWith(filler)).toEqual(small);
  });
});

describe('a long blame', () => {
  const length = 5000;
  let blame;
  beforeAll(async () => {
    const list = Array.from({ length }, (_, index) => index);
    const { ada } = await team.begin({ '<a/"b>': list });
    const revision = await ada.submit({ content: { '<a/"b>': list.with(-1, 'new') } });
    blame = await revision.follow('blame');
  });
  const read = (headers) => request(team.people.ada, blame.url, { headers });

  it('is streamed with every entry and its links', async () => {
    expect((await read({ 'Accept-Encoding': 'identity' })).headers.get('Transfer-Encoding')).toBe('chunked');
    const { values } = blame.data;
    expect(values.map(({ pointer }) => pointer)).toEqual(Array.from({ length }, (_, at) => `/<a~1"b>/${at}`));
    const [initial, saved] = blame.links('related').map(({ name }) => name);
    const created = expect.any(String);
    expect(values.slice(-2)).toMatchObject([
      { revision: initial, name: 'initial', author: 'admin', created },
      { revision: saved, name: 'rev_1', role: 'editor_1', author: 'ada', created },
    ]);
  });

  it('has an entity tag', async () => {
    const etag = (await read({})).headers.get('ETag');
    expect((await read({ 'If-None-Match': etag })).status).toBe(304);
  });

  it('has the same entries as XML and as a page', async () => {
    const xml = await (await read({ Accept: 'application/xml' })).text();
    const [, items] = /<values type="array">(.*)<\/values>/.exec(xml);
    expect(items.replace(/<i type="object"><pointer>[^<]+<\/pointer>.*?<\/i>/g, '.')).toBe(
      '.'.repeat(length),
    );
    const [, escaped] = /<pre>(.*?)<\/pre>/s.exec(await (await read({ Accept: 'text/html' })).text());
    expect(escaped).not.toContain('<');
    const json = escaped.replaceAll('&quot;', '"').replaceAll('&lt;', '<').replaceAll('&gt;', '>');
    expect(json).toBe(JSON.stringify(blame.data.values, null, 2));
  });
});

describe('a change under a field rule', () => {
  it('is written and compared as it would be with the hidden parts removed', () => {
    const pattern = fc.array(fc.constantFrom('/*', '/*', '/id', '/x', '/0', '/1'), {
      minLength: 1,
      maxLength: 3,
    });
    const patterns = fc.array(
      pattern.map((tokens) => tokens.join('')),
      { maxLength: 3 },
    );
    fc.assert(
      fc.property(smallValue, smallValue, patterns, (a, b, hidden) => {
        expect(maskedText(a, hidden)).toBe(stringify(hide(a, hidden)));
        for (const other of [b, hide(a, hidden)])
          expect(equalWhenMasked(a, other, hidden)).toBe(equal(hide(a, hidden), hide(other, hidden)));
      }),
      { ...seeded, numRuns: 10 * seeded.numRuns },
    );
  });
});

describe('work that cannot be finished', () => {
  const refusal = (detail) => ({ status: 413, type: 'urn:recension:problem:too-large', detail });

  it('is refused by name when it runs out of memory, and the next job runs', async () => {
    // Each of the pointers repeats the key, at two bytes a character, which makes 670 MB.
    const { ada } = await team.begin({ ['€'.repeat(480)]: Array(700_000).fill(0) });
    const revision = await ada.follow('latest-version');
    expect(await problemOf(revision.follow('blame'))).toMatchObject(
      refusal('Working on this content took too much memory, and was stopped.'),
    );
    expect((await revision.follow('diff')).data.changes).toEqual([]);
  });

  it('is refused by name when a small document has a very long key over thousands of values', async () => {
    const listOf = (item) => ({ [filler.slice(0, 25_000)]: Array(2000).fill(item) });
    const { ada, bo, cy } = await team.begin(listOf(0));
    await bo.submit({ content: { ...listOf(0), note: '' } });
    const revision = await ada.submit({ content: listOf(1) });
    for (const reply of [
      () => revision.follow('blame'),
      () => revision.follow('diff'),
      () => cy.follow('merge'),
    ]) {
      expect(await problemOf(reply())).toMatchObject(
        refusal("Too many values lie under very long keys for each one's pointer to be listed."),
      );
    }
  });

  it('does not include the blame of a very long key over a few values', async () => {
    const key = filler.slice(0, 25_000);
    const { ada } = await team.begin({ [key]: Array(40).fill(0) });
    const { values } = (await ada.follow('latest-version').follow('blame')).data;
    expect(values.map(({ pointer }) => pointer)).toEqual(
      Array.from({ length: 40 }, (_, at) => `/${key}/${at}`),
    );
  });

  function runOutOfTime() {
    const { setTimeout } = globalThis;
    // Even a timer of no length could fire after the job's result has come.
    const impatient = vi.spyOn(globalThis, 'setTimeout').mockImplementation((call, delay, ...rest) => {
      if (delay === jobTimeout) queueMicrotask(call);
      return setTimeout(call, delay, ...rest);
    });
    onTestFinished(() => impatient.mockRestore());
    return impatient;
  }

  it('is refused by name when it is the form of another refusal that cannot be written', async () => {
    const { schema } = await team.begin({});
    const change = { content: { required: ['new'], description: filler } };
    const form = await schema.refresh();
    expect((await problemOf(form.submit(change))).forms).toHaveLength(1);
    runOutOfTime();
    expect(await problemOf(form.submit(change))).toMatchObject(
      refusal('Working on this content took too long, and was stopped.'),
    );
  });

  it('is refused by name when it runs out of time, and saves nothing', async () => {
    const { ada } = await team.begin({ list: Array(110_000).fill(0) });
    const line = await ada;
    const revision = await line.follow('latest-version');
    const impatient = runOutOfTime();

    expect(await problemOf(revision.follow('blame'))).toMatchObject(
      refusal('Comparing these revisions took too long, and was stopped.'),
    );
    expect(await problemOf(line.submit({ patch: '{"a":1}' }, { form: 'patch' }))).toMatchObject(
      refusal('Working on this content took too long, and was stopped.'),
    );
    impatient.mockRestore();
    expect((await ada.follow('latest-version')).url).toBe(revision.url);
  });
});

describe('a large patch in a form', () => {
  const note = 'x'.repeat(1_100_000);
  const patched = async (patch) => (await team.begin({ a: 1 })).ada.submit({ patch }, { form: 'patch' });

  it.each([
    ['a JSON Patch', [{ op: 'add', path: '/note', value: note }]],
    ['a merge patch', { note }],
    ['typed text', ` { "note": "${note}" }`],
  ])('is applied as %s', async (_, patch) => {
    const { data } = await patched(patch);
    expect(data.content).toEqual({ a: 1, note });
    expect(data.notes).toBeUndefined();
  });

  it('names the field and the line of a syntax error', async () => {
    expect(await problemOf(patched(`{"note": "${note}",\n oops}`))).toMatchObject({
      status: 422,
      errors: [{ field: 'patch', line: 2 }],
    });
  });
});

describe('a large body', () => {
  const rules = { properties: { list: { items: { type: 'number' } } } };
  const post = (line, body, type) =>
    request(team.admin, line.form().target, {
      method: 'POST',
      body,
      headers: { 'If-Match': line.etag, ...(type && { 'Content-Type': type }) },
    });
  const ways = {
    async bare(line, body, type) {
      const { url, etag } = await line.follow('content');
      return request(team.admin, url, {
        method: 'PUT',
        body,
        headers: { 'Content-Type': type, 'If-Match': etag },
      });
    },
    form: post,
    text: (line, text) => post(line, JSON.stringify({ text }), 'application/json'),
    file(line, text, type) {
      const body = new FormData();
      body.append('file', new Blob([text], { type }), 'made-up');
      return post(line, body);
    },
  };

  async function outcomeOf(way, text, type) {
    const line = await (await team.begin({}, { rules, validation: 'always' })).line('admin', 'editor_1');
    const response = await ways[way](line, text, `application/${type}`);
    const { detail, errors, notes } = await response.json();
    return {
      status: response.status,
      detail,
      errors,
      notes,
      stored: (await line.refresh()).source('/content'),
    };
  }

  it.each([
    ['bare', 'yaml', 200, '# made up\r\nzip: 01234\r\nlist: &a [1.10]\r\ncopy: *a'],
    ['bare', 'yaml', 422, '\uFEFFa: 1\r\nlist:\r\n  - 1\r\n  - no'],
    ['bare', 'yaml', 400, 'a: 1\na: 2'],
    ['form', 'yaml', 422, 'message: Hi\ncontent:\n  list: [1, no]'],
    ['file', 'yaml', 201, 'zip: 01234'],
    ['file', 'yaml', 422, 'a: 1\na: 2'],
    ['bare', 'json', 200, '{"2": 1.10, /* made up */ "1": "\\u00e9"}'],
    ['form', 'json', 201, '{"content": {"list": [1.10]}, "mesage": "Hi"}'],
    ['form', 'json', 422, '{"content":\n{"list": [1, "no"]}}'],
    ['bare', 'json', 422, '{"a/b": {}, /* [ */ "l\\u0069st": [\n[[], {"list": 1}], 2,\n"no",],}'],
    ['text', 'json', 422, '{"list":\n[1, "no"]}'],
  ])('as %s %s is answered with %i, as a small one is', async (way, type, status, text) => {
    const small = await outcomeOf(way, text, type);
    expect(small.status).toBe(status);
    const blanks = ' '.repeat(type === 'yaml' ? 40_000 : 1_000_000);
    expect(await outcomeOf(way, `${text}\n${blanks}`, type)).toEqual(small);
  });
});
