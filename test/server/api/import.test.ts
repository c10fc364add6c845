import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { t } from '../../../language/phrase.ts';
import { ApiError } from '../../../server/model/errors.ts';
import { StoreError } from '../../../server/store/store.ts';
import { storeKinds } from '../../support/stores.ts';
import { namesIn, problemOf, request, schemaA, startWorld } from '../../support/world.ts';

const lines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const record = (id, x = 1) => ({ id, x, y: true });
const byId = { name: '/id' };

describe.each(storeKinds)('importing on %s', (kind) => {
  let world;
  let count = 0;
  beforeAll(async () => void (world = await startWorld({ kind })));

  async function fresh(content = schemaA) {
    const schema = await world.addSchema(`schema ${++count}`, content);
    const documents = await schema.follow('documents');
    const target = documents.form('import').target;
    return {
      schema,
      target,
      submit: async (values) => (await documents.submit(values, { form: 'import' })).data,
      post: (body, type, query = byId) =>
        request(world.admin, `${target}?${new URLSearchParams(query)}`, {
          method: 'POST',
          body,
          duplex: 'half',
          headers: type && { 'Content-Type': type },
        }),
      names: () => namesIn(schema.follow('documents')),
      contentOf: async (name) => (await schema.follow('documents').find(name).follow('content')).text,
    };
  }

  const two = [record('a'), record('é')];
  it.each([
    ['application/jsonl', lines(...two)],
    ['application/x-ndjson', lines(...two)],
    ['application/json', JSON.stringify(two, null, 2)],
    ['application/json', lines(...two)],
    ['application/jsonl; charset=windows-1252', Buffer.from(lines(...two), 'latin1')],
    ['application/json', Buffer.from(`\uFEFF${JSON.stringify(two)}`, 'utf16le')],
  ])('takes the records alone as %s', async (type, body) => {
    const { post, names, contentOf } = await fresh();
    expect(await (await post(body, type)).json()).toMatchObject({ created: 2, failed: 0, dryRun: false });
    expect(await names()).toEqual(['a', 'é']);
    expect(await contentOf('é')).toBe('{"id":"é","x":1,"y":true}');
  });

  it('takes the form as multipart, as JSON and URL-encoded', async () => {
    const { submit, post, names } = await fresh();
    await submit({ ...byId, file: new File([lines(record('file'))], 'made-up.jsonl') });
    await submit({ ...byId, text: lines(record('text')) });
    await post(
      JSON.stringify({ ...byId, text: lines(record('json')), dryRun: '', content: null }),
      'application/json',
      {},
    );
    await post(new URLSearchParams({ ...byId, text: lines(record(7)) }), undefined, {});
    expect(await names()).toEqual(['7', 'file', 'json', 'text']);
  });

  it('reads a file in the charset of its part', async () => {
    const { submit, names } = await fresh();
    const type = 'application/jsonl; charset=windows-1252';
    await submit({
      ...byId,
      file: new File([Buffer.from(lines(...two), 'latin1')], 'made-up.jsonl', { type }),
    });
    expect(await names()).toEqual(['a', 'é']);
  });

  it.each([
    [507, new StoreError('full', 'The disk is full.')],
    [403, new ApiError('forbidden', t`This token can only read.`)],
  ])('ends with %i when the trouble is no fault of one record', async (status, trouble) => {
    const { post } = await fresh();
    const insert = vi.spyOn(world.server.workspace.store.documents, 'insert').mockRejectedValue(trouble);
    onTestFinished(() => insert.mockRestore());
    expect((await post(lines(record('a')), 'application/jsonl')).status).toBe(status);
  });

  it('heeds options that come after the file', async () => {
    const { post, names } = await fresh();
    const form = new FormData();
    form.append('file', new Blob([lines(record('a'))]));
    form.append('name', '/id');
    form.append('dryRun', 'true');
    expect(await (await post(form, undefined, {})).json()).toMatchObject({ dryRun: true, created: 1 });
    expect(await names()).toEqual([]);
  });

  it('takes the only file under any name, but prefers “file”', async () => {
    const { post, names } = await fresh();
    const form = new FormData();
    form.append('upload', new File([lines(record('a'))], 'made-up.jsonl'));
    await post(form);
    form.set('upload', new File([lines(record('ignored'))], 'made-up.jsonl'));
    form.append('file', new File([lines(record('b'))], 'made-up.jsonl'));
    expect((await (await post(form)).json()).notes).toEqual([expect.stringMatching(/“upload”/)]);
    expect(await names()).toEqual(['a', 'b']);
  });

  it('creates documents while the body is still coming', async () => {
    const { post, names } = await fresh();
    async function* body() {
      yield Buffer.from(lines(...Array.from({ length: 100 }, (_, index) => record(index))));
      await expect.poll(names, { timeout: 20_000 }).toContain('0');
      yield Buffer.from(lines(record('last')));
    }
    expect(await (await post(body(), 'application/jsonl')).json()).toMatchObject({ created: 101, failed: 0 });
  });

  it.each([false, true])('reports each failed record with its line (dry run: %s)', async (dryRun) => {
    const { submit, names } = await fresh();
    const text = [
      '{"id": "a", "x": 1, "y": true} // the first',
      '',
      '{"id": "b", "x": "one", "y": true}',
      '{"id": "c", "x": 1,',
      '{"x": 1, "y": true}',
      '{"id": "a", "x": 2, "y": true}',
      '{"y": true, "x": 1.0, "id": "a"}',
      '{"id": "..", "x": 1, "y": true}',
      '{"id": "b", "x": 1, "y": true}',
    ].join('\r\n');
    const report = await submit({ ...byId, text, dryRun });
    expect(report).toMatchObject({
      created: 2,
      unchanged: 1,
      failed: 5,
      notes: [expect.stringMatching(/Comments/)],
    });
    expect(report.failures).toMatchObject([
      { line: 3, name: 'b', errors: [{ pointer: '/x', line: 3, column: 18 }] },
      { line: 4, message: expect.stringMatching(/cut off/) },
      { line: 5, message: expect.stringMatching(/\/id/) },
      { line: 6, name: 'a', message: expect.stringMatching(/other content/) },
      { line: 8, message: expect.stringMatching(/name cannot/) },
    ]);
    expect(await names()).toEqual(dryRun ? [] : ['a', 'b']);
  });

  it('creates nothing twice, whether it is run again or twice at once', async () => {
    const { submit, names, schema } = await fresh();
    const values = { ...byId, text: lines(...Array.from({ length: 30 }, (_, index) => record(index))) };
    const [first, second] = await Promise.all([submit(values), submit(values)]);
    expect([first.created + second.created, first.unchanged + second.unchanged]).toEqual([30, 30]);

    const line = schema.follow('documents').find('0').follow('lines').find('reviewer');
    await line.submit({ content: record(0, 2), final: true });
    expect(await submit(values)).toMatchObject({ created: 0, unchanged: 30, failed: 0 });
    expect(await submit({ ...byId, text: lines(record(0, 2), record(1, 2)) })).toMatchObject({
      unchanged: 1,
      failed: 1,
    });
    expect(await names()).toHaveLength(30);
  });

  it('picks the content by a pointer, and keeps its digits and keys', async () => {
    const { submit, contentOf } = await fresh({});
    const content = '{"2":1.10,"1":314159265358979323846264338,"__proto__":{}}';
    const text = `{"meta":{"a/b":"n"},"data":${content}}\n{"meta":{"a/b":"none"}}`;
    const report = await submit({ name: '/meta/a~1b', content: '/data', text });
    expect(report.failures).toMatchObject([{ line: 2, message: 'The record has no content at /data.' }]);
    expect(await contentOf('n')).toBe(content);
  });

  it('gives the line of every failure, and the reasons for the first thousand', async () => {
    const { submit } = await fresh();
    const { failed, failures } = await submit({ text: 'x\n'.repeat(1002) });
    expect(failed).toBe(1002);
    expect(failures.slice(999)).toEqual([
      expect.objectContaining({ message: expect.any(String) }),
      { line: 1001 },
      { line: 1002 },
    ]);
  });

  it('refuses what it cannot read at all, and says why', async () => {
    const { submit, post, names } = await fresh();
    expect(await problemOf(submit({ name: 'id', text: '{}' }))).toMatchObject({
      status: 422,
      errors: [{ field: 'name' }],
    });
    expect(await problemOf(submit(byId))).toMatchObject({ status: 422, errors: [{ field: 'text' }] });
    expect((await post('id: a', 'application/yaml')).status).toBe(415);
    expect((await post('{}', 'application/jsonl; charset=made-up')).status).toBe(400);
    const part = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.jsonl"\r\n\r\n';
    expect((await post(part + lines(record('a')), 'multipart/form-data; boundary=b')).status).toBe(400);
    expect((await post(part, 'multipart/form-data')).status).toBe(400);
    expect(await names()).toEqual([]);
  });

  it('adds documents for administrators only', async () => {
    const { schema, target } = await fresh();
    const editor = await world.addUser('editor', [schema, 'editor_1']);
    const outsider = await world.addUser('outsider');
    const { properties } = (await editor.open(schema.link('documents'))).form('import');
    expect(properties.find(({ name }) => name === 'role')).toMatchObject({
      required: true,
      options: { inline: ['editor_1'] },
    });
    const attempt = { method: 'POST', json: { ...byId, text: lines(record('a')), dryRun: true } };
    expect((await request(editor, target, attempt)).status).toBe(403);
    expect((await request(editor, `${target}?role=editor_2`, attempt)).status).toBe(403);
    expect((await request(outsider, target, attempt)).status).toBe(404);
  });
});
