import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { optionalPart } from '../../support/optional-parts.ts';
import { addDocument, namesIn, problemOf, request, startExample } from '../../support/world.ts';

let world;
let count = 0;
beforeAll(async () => {
  world = await startExample();
  world.anything = await world.addSchema('anything', true);
});

async function lineWith(text, schema = world.schema) {
  const document = await schema.follow('documents').submit({ name: `patched ${++count}`, text });
  return document.follow('lines').find('editor_1');
}
const textOf = async (line) => (await line.follow('content')).text;

describe('PATCH', () => {
  it('takes both kinds of patch, and untouched numbers keep their digits', async () => {
    const line = await lineWith('{"x":1.10,"y":true,"big":9007199254740993}');
    const content = await line.follow('content');
    expect(content.headers.get('Accept-Patch')).toBe(
      'application/json-patch+json, application/merge-patch+json',
    );
    await content.patch([{ op: 'add', path: '/z', value: 'new' }]);
    await (await content.refresh()).patch({ y: false, z: null });
    expect(await textOf(line)).toBe('{"x":1.10,"y":false,"big":9007199254740993}');
  });

  it('is all or nothing, and validated', async () => {
    const line = await lineWith('{"x":1,"y":true}');
    const content = await line.follow('content');
    const replace = { op: 'replace', path: '/x', value: 2 };
    const statusOf = async (...call) => (await problemOf(content.patch(...call))).status;
    expect(await statusOf([replace, { op: 'test', path: '/y', value: false }])).toBe(409);
    expect(await statusOf([replace, { op: 'explode', path: '/y' }])).toBe(400);
    expect(await statusOf([replace, { op: 'remove', path: '/y' }])).toBe(422);
    expect(await statusOf('{}', { type: 'application/json' })).toBe(415);
    expect(await statusOf(Array(10_001).fill(replace))).toBe(413);
    expect(await statusOf([replace], { ifMatch: false })).toBe(428);
    expect(await namesIn(line.follow('revisions'))).toEqual(['initial']);
  });

  const shared = optionalPart('shared');
  it.skipIf(!shared)('passes the public JSON Patch suite', async () => {
    const cases = ['tests', 'spec_tests'].flatMap((file) =>
      JSON.parse(readFileSync(`${shared}/suites/json-patch/${file}.json`, 'utf8')),
    );
    for (const { doc, patch, expected, error, comment } of cases.filter(({ disabled }) => !disabled)) {
      const content = await (await lineWith(JSON.stringify(doc), world.anything)).follow('content');
      if (error) expect([400, 409], error).toContain((await problemOf(content.patch(patch))).status);
      else
        expect((await (await content.patch(patch)).follow('content')).data, comment).toEqual(expected ?? doc);
    }
  });
});

describe('rec:value', () => {
  const valueAt = (line, pointer, options) => line.follow('value', { variables: { pointer }, ...options });

  it('reads one value as JSON, and a scalar as text', async () => {
    const line = await lineWith('{"a/b":[1.50,"é"]}', world.anything);
    const asText = async (pointer) =>
      request(world.admin, (await valueAt(line, pointer)).url, { headers: { Accept: 'text/plain' } });
    expect((await valueAt(line, '/a~1b')).text).toBe('[1.50,"é"]');
    expect(await (await asText('/a~1b/1')).text()).toBe('é');
    expect((await asText('/a~1b')).status).toBe(406);
    expect((await problemOf(valueAt(line, '/absent'))).status).toBe(404);
    expect((await problemOf(valueAt(line, 'absent'))).status).toBe(400);
  });

  it('saves a replaced, added or deleted value', async () => {
    const line = await lineWith('{"x":1,"y":true,"z":"a","w":0}');
    await (await valueAt(line, '/x')).put('2.50', { type: 'text/plain' });
    await (await valueAt(line, '/z')).put('3', { type: 'text/plain' });
    await valueAt(line, '/v').put([null], { ifMatch: (await line.refresh()).etag });
    await (await valueAt(line, '/w')).delete();
    expect((await problemOf((await valueAt(line, '/y')).delete())).status).toBe(422);
    expect(await textOf(line)).toBe('{"x":2.50,"y":true,"z":"3","v":[null]}');
    expect((await line.refresh()).data.number).toBe(4);
  });

  it('cannot nest a document beyond the limit a step at a time', async () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    const document = await addDocument(world.anything, 'deep', JSON.parse(nested(200)));
    const innermost = await valueAt(await document.follow('lines').find('editor_1'), '/0'.repeat(199));
    expect((await problemOf(innermost.put(nested(200), { type: 'application/json' }))).detail).toMatch(
      /nested more than 256/,
    );
  });
});
