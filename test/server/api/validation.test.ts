import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, describe, expect, it } from 'vitest';
import { addDocument, namesIn, problemOf, request, schemaA, startWorld } from '../../support/world.ts';

let world;
let count = 0;
beforeAll(async () => void (world = await startWorld()));

const addSchema = (content, settings) => world.addSchema(`schema ${++count}`, content, settings);
const addSchemaText = (text) => addSchema(undefined, { content: undefined, text });
const verdict = (place, text) =>
  place.submit({ text }, { form: 'validate' }).then(
    ({ status }) => status,
    ({ status }) => status,
  );

describe('the validate form', () => {
  it('answers alike on a schema and on its documents, for anyone who sees them, and saves nothing', async () => {
    const schema = await addSchema(schemaA);
    const editor = await world.addUser('editor', [schema, 'editor_1']);
    const { token } = (await editor.follow('me').follow('tokens').submit({ name: 'reading', readOnly: true }))
      .data;
    const seen = editor.with({ token }).open(schema.url);
    for (const place of [seen, seen.follow('documents')]) {
      const reply = await place.submit({ text: '{"x": 1, "y": true} // fine' }, { form: 'validate' });
      expect(reply.data).toMatchObject({
        valid: true,
        errors: [],
        notes: [expect.stringMatching(/Comments/)],
      });
      const problem = await problemOf(
        place.submit({ text: '{\n "x": "1", "y": true}' }, { form: 'validate' }),
      );
      expect(problem).toMatchObject({ status: 422, errors: [{ pointer: '/x', line: 2, column: 7 }] });
    }
    expect(await namesIn(schema.follow('documents'))).toEqual([]);
    const attempt = { method: 'POST', json: { text: '1' } };
    expect(
      (await request(await world.addUser('outsider'), schema.form('validate').target, attempt)).status,
    ).toBe(404);
  });
});

describe('verdicts', () => {
  it.each([
    ['{"x-order": 1, "format": "made-up"}', '"a"', 200],
    ['{"items": {"multipleOf": 0.01}}', '[19.99, 1.15]', 200],
    ['{"maximum": 9007199254740992}', '9007199254740993', 422],
    ['{"required": ["constructor"]}', '{}', 422],
    [String.raw`{"pattern": "^[a-z]\\-[0-9]$"}`, '"a-1"', 200],
    [String.raw`{"pattern": "^(\\w+\\s?)*$"}`, `"${'a'.repeat(40)}!"`, 422],
    ['{"format": "date"}', '"2026-13-01"', 422],
  ])('holds %s against %s with a %i', async (schema, text, status) => {
    expect(await verdict(await addSchemaText(schema), text)).toBe(status);
  });

  it('lets a schema turn formats off', async () => {
    expect(await verdict(await addSchema({ format: 'date' }, { assertFormat: false }), '"never"')).toBe(200);
  });

  it('keeps schemas and versions with one $id apart', async () => {
    const $id = 'https://example.org/same';
    const [text, number] = [
      await addSchema({ $id, type: 'string' }),
      await addSchema({ $id, type: 'number' }),
    ];
    expect([await verdict(text, '1'), await verdict(number, '1')]).toEqual([422, 200]);
    await text.submit({ content: { $id, type: 'boolean' } });
    expect([await verdict(text, 'true'), await verdict(number, 'true')]).toEqual([200, 422]);
  });

  it('fills in no default', async () => {
    const schema = await addSchema({ properties: { a: { default: 1 } } });
    expect((await addDocument(schema, 'plain', { b: '2' })).data.content).toEqual({ b: '2' });
  });

  it('refuses an unknown dialect by name', async () => {
    const { errors } = await problemOf(addSchema({ $schema: 'https://example.org/dialect' }));
    expect(errors).toMatchObject([
      { pointer: '/$schema', message: expect.stringContaining('example.org/dialect') },
    ]);
  });
});

describe('a $ref to a stored schema', () => {
  it.each([
    ['its $id', (other) => other.data.content.$id],
    ['its URI', (other) => other.url],
    ['the URI of its content', (other) => other.link('content').href],
    ['the URI of a version', (other) => other.link('latest-version').href],
  ])('by %s is pinned until the next version', async (how, uriOf) => {
    const sized = (maximum) => ({
      $id: `https://example.org/${encodeURIComponent(how)}`,
      $defs: { size: { maximum } },
    });
    const other = await addSchema(sized(5));
    const uri = uriOf(other);
    const content = { properties: { size: { $ref: `${uri}#/$defs/size` } } };
    const schema = await addSchema(content);
    await other.submit({ content: sized(9) });
    expect([await verdict(schema, '{"size":5}'), await verdict(schema, '{"size":6}')]).toEqual([200, 422]);

    const editor = await world.addUser(how, [schema, 'editor_1']);
    const seen = editor.open(schema.url);
    for (const place of [seen, seen.follow('latest-version')])
      expect((await place.follow('reference', { name: uri })).data).toEqual(sized(5));
    await schema.submit({ content });
    expect(await verdict(schema, '{"size":6}')).toBe(how.includes('version') ? 422 : 200);
  });

  it("keeps the other schema's own pins, even once they are withdrawn", async () => {
    const leaf = await addSchema({ $id: 'https://example.org/made-up/leaf', type: 'string' });
    await addSchema({ $id: 'https://example.org/made-up/branch', items: { $ref: 'leaf' } });
    await leaf.submit({ content: { $id: 'https://example.org/made-up/leaf', type: 'number' } });
    const tree = await addSchema({ $ref: 'https://example.org/made-up/branch' });
    await (await leaf.refresh()).submit({}, { form: 'delete' });
    expect([await verdict(tree, '["a"]'), await verdict(tree, '[1]')]).toEqual([200, 422]);
    expect(tree.links('reference')).toHaveLength(2);
  });

  it('is refused with its pointer when it leads to nothing, and is never fetched', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(`{"title":"${++requests}"}`)).listen(
      0,
      '127.0.0.1',
    );
    await once(server, 'listening');
    const $ref = `http://127.0.0.1:${server.address().port}/schema.json`;
    const problem = await problemOf(addSchema({ items: { $ref } })).finally(() => server.close());
    expect(problem).toMatchObject({ status: 422, errors: [{ pointer: '/items/$ref' }] });
    expect(requests).toBe(0);
  });
});
