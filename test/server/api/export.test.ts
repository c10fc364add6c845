import { beforeAll, describe, expect, it } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, lineOf, problemOf, startExample } from '../../support/world.ts';

const download = (api, { role, schema = 'schema_a', accept = '*/*' } = {}) =>
  api.follow('schemas').find(schema).follow('export', { variables: { role } }).stream({ accept });
const textOf = async (...args) => (await download(...args)).text();
const recordsOf = async (...args) =>
  (await textOf(...args))
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

describe.each(storeKinds)('exporting on %s', (kind) => {
  let world;
  const exact = '{"y":true,"x":1.10,"z":"secret","2":314159265358979323846264338}';
  beforeAll(async () => {
    const fieldRules = [{ role: 'editor_2', pointer: '/z', access: 'hidden' }];
    world = await startExample({ kind, settings: { blind: true, fieldRules } });
    await addDocument(world.schema, 'a/b "é"', { x: 0, y: false, z: 'secret' });
    await (await addDocument(world.schema, 'withdrawn', { x: 0, y: false })).submit({}, { form: 'delete' });
    await lineOf(world.editor1, 'editor_1', 'a/b "é"').submit({ content: { x: 1, y: false } });
    await lineOf(world.reviewer, 'reviewer').submit({ text: exact, final: true });
  });

  it('gives the finals exactly, as a file of JSON Lines', async () => {
    const response = await download(world.admin);
    expect(response.headers.get('Content-Type')).toMatch(/^application\/x-ndjson/);
    expect(response.headers.get('Content-Disposition')).toMatch(/schema_a\.jsonl/);
    expect(await response.text()).toBe(`{"name":"foo","content":${exact}}\n`);
  });

  it("gives one role's newest revisions, which are initial until it saves", async () => {
    expect(await recordsOf(world.admin, { role: 'editor_1' })).toEqual([
      { name: 'foo', content: { x: 48, y: true } },
      { name: 'a/b "é"', content: { x: 1, y: false } },
    ]);
    expect((await problemOf(download(world.admin, { role: 'nobody' }))).detail).toMatch(/nobody/);
  });

  it('gives the same as CSV', async () => {
    const csv = await textOf(world.admin, { role: 'editor_1', accept: 'text/csv' });
    expect(csv.trim().split('\r\n').slice(0, 2)).toEqual(['name,content/x,content/y', 'foo,48,true']);
  });

  it('keeps to blind work, hidden fields and assignments', async () => {
    const { editor2, document } = world;
    expect(await recordsOf(editor2, { role: 'editor_1' })).toMatchObject([{ name: 'foo' }]);
    expect(await textOf(editor2)).toBe(`{"name":"foo","content":${exact.replace('"z":"secret",', '')}}\n`);
    expect((await recordsOf(editor2, { role: 'editor_2' }))[1].content).toEqual({ x: 0, y: false });
    const guest = await world.addUser('guest', [document, 'editor_1']);
    expect(await recordsOf(guest, { role: 'editor_1' })).toMatchObject([{ name: 'foo' }]);
  });

  it('imports again with equal content, over several portions', async () => {
    const contents = ['null', '""', '[1.0]', '{"name":"n","content":1}', exact, '"\\ud800 \u2028 \uFFFD"'];
    const records = Array.from(
      { length: 250 },
      (_, index) => `{"name":"${index}","content":${contents[index % 6]}}`,
    );
    const importInto = async (name, text) =>
      (await world.addSchema(name))
        .follow('documents')
        .submit({ file: new Blob([text]) }, { form: 'import' });
    await importInto('first', records.join('\n'));
    const exported = await textOf(world.admin, { schema: 'first', role: 'reviewer' });
    expect((await importInto('second', exported)).data).toMatchObject({ created: 250, failed: 0 });
    const again = await textOf(world.admin, { schema: 'second', role: 'reviewer' });
    expect(again.trimEnd().split('\n').sort()).toEqual(records.sort());
  });
});
