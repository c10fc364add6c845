// Large content is read and written on worker threads. Each test holds that against what the main thread does.
import { beforeAll, describe, expect, it } from 'vitest';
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
      textarea: /<textarea name="text".*?<\/textarea>/s.exec(html)[0],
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
    ['text', 'json', 422, '{"list":\n[1, "no"]}'],
  ])('as %s %s is answered with %i, as a small one is', async (way, type, status, text) => {
    const small = await outcomeOf(way, text, type);
    expect(small.status).toBe(status);
    const blanks = ' '.repeat(type === 'yaml' ? 40_000 : 1_000_000);
    expect(await outcomeOf(way, `${text}\n${blanks}`, type)).toEqual(small);
  });
});
