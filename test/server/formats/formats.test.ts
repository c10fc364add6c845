import { parse as readCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse as readYaml } from 'yaml';
import { csv } from '../../../server/formats/csv.ts';
import { xml } from '../../../server/formats/xml.ts';
import { RawJson } from '../../../server/framework/representation.ts';
import { addDocument, documentOf, lineOf, startExample } from '../../support/world.ts';
import { childNamed, get, readXml, typeOf } from './support.ts';

let world;
beforeAll(async () => (world = await startExample()));

function valueOf({ attributes: { type }, text, children }) {
  const keyOf = ({ name, attributes }) =>
    name === 'member' ? (attributes.name ?? JSON.parse(attributes['json-name'])) : name;
  if (type === 'object') return Object.fromEntries(children.map((child) => [keyOf(child), valueOf(child)]));
  if (type === 'array') return children.map(valueOf);
  return type === undefined ? text : JSON.parse(text || 'null');
}

describe('XML', () => {
  it('is well formed and loses nothing, whatever the keys and characters', () => {
    const units = [...'a1 :<&">\r\n\t\0\x1f\ufffe\uffff😀é', '\ud800', ']]>', 'xmlns', 'link', 'member'];
    const text = fc.string({ unit: fc.constantFrom(...units), maxLength: 3 });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        text,
        fc.integer(),
        fc.boolean(),
        fc.constant(null),
        tie('array'),
        tie('object'),
      ),
      array: fc.array(tie('value'), { maxLength: 3 }),
      object: fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
    }));
    fc.assert(
      fc.property(value, text, (content, title) => {
        const state = { content: new RawJson(JSON.stringify(content)) };
        const { body } = xml.write({
          state,
          links: { self: { href: 'a?b&c', title } },
          embedded: {},
          forms: {},
        });
        expect(valueOf(childNamed(readXml(Buffer.from(body).toString()), 'content'))).toEqual(content);
      }),
      { numRuns: 500 },
    );
  });

  it('has the links, items and forms, and keeps every digit', async () => {
    const made = await world.otherSchema
      .follow('documents')
      .submit({ name: 'digits', text: '{"n": 9007199254740993.10}' });
    const list = await get(world.admin, `${made.link('up').href}?view=detail`, 'application/hal+xml');
    const root = readXml(await list.text());
    const item = childNamed(root, 'resource');
    expect(item.attributes).toMatchObject({ rel: 'item', href: made.url });
    expect(childNamed(childNamed(item, 'content'), 'n').text).toBe('9007199254740993.10');
    expect(root.children.map(({ attributes }) => attributes.rel)).toContain('rec:find');
    expect(childNamed(root, 'template').attributes).toMatchObject({ name: 'default', method: 'POST' });
  });

  it('tells a problem as RFC 9457 does', async () => {
    const response = await get(undefined, world.document.url, 'application/xml');
    expect([response.status, typeOf(response)]).toEqual([401, 'application/problem+xml']);
    const problem = readXml(await response.text());
    expect(problem.attributes.xmlns).toBe('urn:ietf:rfc:7807');
    expect(childNamed(problem, 'status').text).toBe('401');
  });
});

describe('CSV', () => {
  let list;
  const rowsOf = async (response) => readCsv(await response.text(), { columns: true });

  beforeAll(async () => {
    const schema = await world.addSchema('tables');
    list = schema.link('documents').href;
    await Promise.all(Array.from({ length: 105 }, (_, n) => addDocument(schema, `row ${n}`, { n })));
    const text = `{"n": -1.50, "=late": {"a/b": 9007199254740993, "list": [1, "é"]}, "sum": "=1+1", "minus": "-1", "lines": "a,\\"b\\"\\nc"}`;
    await schema.follow('documents').submit({ name: 'z @', text });
    await addDocument(schema, '@first', { n: 0 });
  });

  it('holds all pages, with the columns that only the last one has', async () => {
    const response = await get(world.admin, `${list}?limit=2`, 'text/csv');
    expect(response.headers.get('Content-Disposition')).toBe('attachment; filename="Documents.csv"');
    expect([...new Uint8Array(await response.clone().arrayBuffer()).slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    const rows = await rowsOf(response);
    expect(new Set(rows.map(({ id }) => id)).size).toBe(107);
    expect(rows[0].name).toBe("'@first");
    expect(rows.at(-1)).toMatchObject({
      'content/n': '-1.50',
      'content/=late/a~1b': '9007199254740993',
      'content/=late/list': '[1,"é"]',
      'content/sum': "'=1+1",
      'content/minus': "'-1",
      'content/lines': 'a,"b"\nc',
    });
  });

  it('keeps to the filters, the picked fields and the rights', async () => {
    const rows = await rowsOf(await get(world.admin, `${list}?q=z&fields=/sum`, 'text/csv'));
    expect(rows.map((row) => Object.keys(row).filter((name) => name.startsWith('content')))).toEqual([
      ['content/sum'],
    ]);
    const all = (await world.editor1.follow('documents')).url;
    expect((await rowsOf(await get(world.editor1, all, 'text/csv'))).map(({ schema }) => schema)).toEqual([
      'schema_a',
    ]);
  });

  it('has the same records as JSON Lines', async () => {
    const lines = (await (await get(world.admin, list, 'application/x-ndjson')).text()).trimEnd().split('\n');
    expect(lines).toHaveLength(107);
    expect(lines.at(-1)).toContain('"content":{"n":-1.50,');
  });

  const written = async (...readings) => {
    let text = '';
    const records = async function* () {
      yield* readings.shift();
    };
    for await (const chunk of csv.write({}, { records }).body) text += chunk;
    return readCsv(text, { bom: true, relax_column_count: true });
  };

  it('puts what is past its last column in one cell', async () => {
    const record = Object.fromEntries(Array.from({ length: 2002 }, (_, n) => [`=${n}`, n]));
    const [header, row] = await written([record], [record]);
    expect([header.length, header[0], header.at(-1)]).toEqual([2001, "'=0", 'other']);
    expect(row.at(-1)).toBe('{"=2000":2000,"=2001":2001}');
  });

  it('keeps a member that is saved while the table is being written', async () => {
    expect(await written([{ a: 1 }], [{ a: 1, b: 2 }])).toEqual([['a'], ['1', '{"b":2}']]);
  });
});

describe('bare content', () => {
  it.each(['application/json', 'application/schema-instance+json', 'application/yaml'])(
    'comes as %s, with a link to its schema',
    async (type) => {
      const line = await lineOf(world.editor1, 'editor_1');
      const response = await get(world.editor1, line.link('content').href, type);
      expect(typeOf(response)).toBe(type);
      expect(response.headers.get('Link')).toContain(`<${line.link('describedby').href}>; rel="describedby"`);
      expect(readYaml(await response.text())).toEqual({ x: 48, y: true });
    },
  );

  it('is application/schema+json for a schema, and bare even for a client that prefers HAL', async () => {
    const accept = 'application/hal+json, */*;q=0.5';
    expect(typeOf(await get(world.admin, world.schema.link('content').href, accept))).toBe(
      'application/schema+json',
    );
  });
});

describe('views', () => {
  const read = async (url, accept = '*/*') => (await get(world.admin, url, accept)).json();

  it('are asked for by the variable or by a profile in Accept, and the variable wins', async () => {
    const { url } = world.document;
    const summary = await read(`${url}?view=summary`);
    expect(Object.keys(summary)).not.toEqual(expect.arrayContaining(['content']));
    expect(await read(url, 'application/hal+json; profile="summary"')).toEqual(summary);
    expect(
      await read(url, 'text/csv;profile=deep, application/json;profile="urn:made-up:a,b#summary"'),
    ).toEqual(summary);
    expect(await read(`${url}?view=summary`, 'application/hal+json; profile=deep')).toEqual(summary);
    expect(await read(url, 'application/hal+json; profile=unknown')).toEqual(await read(url));
  });

  it("embed a document's lines and their newest revisions when deep", async () => {
    await lineOf(world.editor2, 'editor_2').submit({ content: { x: 7, y: false } });
    const deep = await read((await documentOf(world.admin)).url, 'application/hal+json; profile=deep');
    const newest = deep._embedded['rec:line'].map(({ name, _embedded }) => [
      name,
      _embedded['latest-version'].content.x,
    ]);
    expect(newest).toEqual([
      ['editor_1', 48],
      ['editor_2', 7],
      ['reviewer', 48],
    ]);
  });

  it('leave content to its link once a deep reply is large', async () => {
    const { url } = await addDocument(world.otherSchema, 'large', { text: 'x'.repeat(1_500_000) });
    const lines = (await read(`${url}?view=deep`))._embedded['rec:line'];
    expect(lines.map((line) => 'content' in line)).toEqual([true, false, false]);
    expect(lines[2]._embedded['latest-version']._links).toHaveProperty(['rec:content']);
  });

  it('pick pointers of the content in a list, and refuse one that is none', async () => {
    const list = world.schema.link('documents').href;
    const [item] = (await read(`${list}?fields=/x,/absent`))._embedded.item;
    expect([item.fields, item.content]).toEqual([{ '/x': 48 }, undefined]);
    expect(await read(`${list}?fields=x`)).toMatchObject({ status: 400 });
  });
});
