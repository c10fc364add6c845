import { beforeAll, describe, expect, it } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, namesIn, problemOf, schemaA, startWorld } from '../../support/world.ts';

const lines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const record = (name, x, more) => ({ name, content: { x, y: true, ...more } });

describe.each(storeKinds)('imports that update, name and run long, on %s', (kind) => {
  let world;
  let count = 0;
  beforeAll(async () => void (world = await startWorld({ kind })));

  async function fresh(settings, more) {
    const schema = await world.addSchema(`schema ${++count}`, schemaA, settings);
    for (const name of ['a', 'b']) await addDocument(schema, name, record(name, 1, more).content);
    const documentsOf = (api) => api.open(schema.link('documents'));
    return {
      schema,
      documents: schema.follow('documents'),
      editor: (...roles) => world.addUser(`editor ${count}`, ...roles.map((role) => [schema, role])),
      send: async (values, api = world.admin) =>
        (await documentsOf(api).submit(values, { form: 'import' })).data,
      line: (name, role = 'editor_1') => schema.follow('documents').find(name).follow('lines').find(role),
      async exported(role) {
        const response = await schema.follow('export', { variables: { role, view: 'detail' } }).stream();
        return (await response.text())
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line));
      },
    };
  }

  it('saves only the changed records, as finals if asked, and nothing on a repeat', async () => {
    const { send, line } = await fresh();
    const text = lines(record('a', 2), record('b', 1), record('c', 3));
    const values = { text, role: 'editor_1', final: true, message: 'Predicted' };
    const counts = { created: 1, updated: 1, unchanged: 1, failed: 0 };
    expect(await send({ ...values, dryRun: true })).toMatchObject(counts);
    expect((await line('a')).data.number).toBe(0);
    expect(await send(values)).toMatchObject({ ...counts, notes: [expect.stringMatching(/stay open: 2/)] });
    expect(await send(values)).toMatchObject({ created: 0, updated: 0, unchanged: 3, failed: 0 });
    const saved = { number: 1, final: true, message: 'Predicted', content: { x: 2 } };
    expect((await line('a').follow('latest-version')).data).toMatchObject(saved);
    expect((await line('b')).data.number).toBe(0);
  });

  it.each([false, true])('fails the records that cannot be saved (dry run: %s)', async (dryRun) => {
    const { send, line } = await fresh();
    await line('b').submit({ content: { x: 5, y: true }, final: true });
    const text = lines(record('a', 'one'), record('b', 2), record('a', 2), record('a', 3), record('a', 2));
    const { failures, ...counts } = await send({ text, role: 'editor_1', dryRun });
    expect(counts).toMatchObject({ updated: 1, unchanged: 1 });
    expect(failures).toMatchObject([
      { line: 1, errors: [{ pointer: '/x', line: 1 }] },
      { line: 2, message: expect.stringMatching(/is final/) },
      { line: 4, message: expect.stringMatching(/Line 3 already/) },
    ]);
  });

  it('refuses a record whose line has changed since its export', async () => {
    const { send, line, exported } = await fresh();
    const edited = (await exported('editor_1')).map((one) => ({ ...one, content: { x: 2, y: true } }));
    await line('a').submit({ content: { x: 9, y: true } });
    const values = { text: lines(...edited), role: 'editor_1' };
    const failures = [{ name: 'a', message: expect.stringMatching(/has changed since/) }];
    expect(await send(values)).toMatchObject({ updated: 1, failures });
    expect(await send(values)).toMatchObject({ updated: 0, unchanged: 1, failures });
    expect((await line('a')).data.content.x).toBe(9);
    const misnamed = lines({ ...edited[0], name: 'b', content: { x: 3, y: true } });
    expect((await send({ ...values, text: misnamed })).failures[0].message).toMatch(/not one of this/);
  });

  it('takes corrections to exported finals once they are reopened', async () => {
    const { send, line, exported } = await fresh();
    await line('a', 'reviewer').submit({ content: { x: 2, y: true }, final: true });
    const [final] = await exported();
    await line('a', 'reviewer').submit({}, { form: 'reopen' });
    const text = lines({ ...final, content: { x: 3, y: true } });
    expect(await send({ text, role: 'reviewer', final: true })).toMatchObject({ updated: 1, failed: 0 });
  });

  it('lets an editor update their own lines under their field rules, and add no document', async () => {
    const fieldRules = [
      { role: 'editor_1', pointer: '/z', access: 'hidden' },
      { role: 'editor_1', pointer: '/y', access: 'read-only' },
    ];
    const { send, line, editor } = await fresh({ fieldRules }, { z: 'secret' });
    const api = await editor('editor_1');
    const text = lines(record('a', 2), record('b', 1, { y: false }), record('c', 1));
    const { updated, failures } = await send({ text, role: 'editor_1' }, api);
    expect(updated).toBe(1);
    expect(failures.map(({ message }) => message)).toEqual([
      'Your role may not change /y.',
      expect.stringMatching(/only an administrator/),
    ]);
    expect((await line('a')).data.content).toEqual({ x: 2, y: true, z: 'secret' });
    expect(await send({ text, role: 'editor_1' }, api)).toMatchObject({ updated: 0, unchanged: 1 });
  });

  it('keeps duties separate', async () => {
    const { send, editor } = await fresh({ separateDuties: true });
    const api = await editor('editor_1', 'editor_2');
    await send({ text: lines(record('a', 2)), role: 'editor_1' }, api);
    expect(await send({ text: lines(record('a', 2), record('b', 2)), role: 'editor_2' }, api)).toMatchObject({
      updated: 1,
      failures: [{ name: 'a', message: expect.stringMatching(/another line/) }],
    });
  });

  it('refuses an unknown role, and a final without one', async () => {
    const { send } = await fresh();
    for (const values of [{ final: true }, { role: 'nobody' }])
      expect((await problemOf(send({ text: '{}', ...values }))).errors).toMatchObject([{ field: 'role' }]);
  });

  it('counts what comes in invalid where only finals must be valid', async () => {
    const { send } = await fresh({ validation: 'finals' });
    const values = { text: lines(record('a', 'one'), record('c', 'two'), record('d', 3)), role: 'editor_1' };
    for (const dryRun of [true, false])
      expect(await send({ ...values, dryRun })).toMatchObject({ created: 2, updated: 1, invalid: 2 });
  });

  it('names nameless records, equal ones too, the same in any order', async () => {
    const { send, documents } = await fresh();
    const records = [
      { x: 1, y: true },
      { x: 1, y: true },
      { x: 2, y: true, content: '' },
      { name: 'given', x: 2, y: true },
    ];
    expect(await send({ text: lines(...records), dryRun: true })).toMatchObject({ failed: 3 });
    expect(await send({ text: lines(...records), generateNames: true })).toMatchObject({ created: 4 });
    const again = await send({ text: lines(...records.toReversed()), generateNames: true });
    expect(again).toMatchObject({ created: 0, unchanged: 4 });
    expect(await namesIn(documents)).toEqual(
      expect.arrayContaining(['given', expect.stringMatching(/^doc-[\da-f]{12}-2$/)]),
    );
  });

  const asJob = { headers: { Prefer: 'respond-async' } };
  async function endOf(job) {
    await expect
      .poll(async () => (job = await job.refresh()).data.status, { timeout: 20_000 })
      .not.toBe('running');
    return job.data;
  }

  it('answers with a job, for a form and for the records alone', async () => {
    const { documents } = await fresh();
    const file = new Blob([lines(record('c', 1), record('d', 'one'))]);
    const job = await documents.submit({ file }, { form: 'import', ...asJob });
    expect(job.status).toBe(202);
    expect(await endOf(job)).toMatchObject({ status: 'done', done: 2, result: { created: 1, failed: 1 } });
    const target = world.admin.open((await documents).form('import').target);
    const bare = await target.post(JSON.stringify([record('e', 1)]), { type: 'application/json', ...asJob });
    expect((await endOf(bare)).result).toMatchObject({ created: 1 });
  });

  it('stops a job that is cancelled, and reports what it had done', async () => {
    const { documents } = await fresh();
    const file = new Blob([lines(record('c', 1)).repeat(100_000)]);
    const job = await documents.submit({ file }, { form: 'import', ...asJob });
    await job.submit({}, { form: 'cancel' });
    const { status, done, result } = await endOf(job);
    expect([status, result.created + result.unchanged]).toEqual(['cancelled', done]);
    expect(done).toBeLessThan(100_000);
  });
});
