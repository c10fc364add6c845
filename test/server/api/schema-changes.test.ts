import { beforeAll, describe, expect, it, vi } from 'vitest';
import { StoreError } from '../../../server/store/store.ts';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, namesIn, problemOf, request, startWorld } from '../../support/world.ts';

const needs = (...required) => ({ type: 'object', required });
const rename = [{ op: 'move', from: '/old', path: '/new' }];
const twoRoles = { roles: ['editor_1', 'reviewer'] };

describe.each(storeKinds)('changing a schema on %s', (kind) => {
  let world;
  let count = 0;
  beforeAll(async () => void (world = await startWorld({ kind })));

  /** `open` and `odd` have two untouched lines each; `done` has one, and a final. */
  async function fresh() {
    const schema = await world.addSchema(`schema ${++count}`, { type: 'object' }, twoRoles);
    await addDocument(schema, 'open', { old: 1, log: [] });
    await addDocument(schema, 'odd', { other: 2 });
    await addDocument(schema, 'done', { old: 3, log: [] });
    const line = (name, role = 'editor_1') =>
      schema.follow('documents').find(name).follow('lines').find(role);
    await line('done', 'reviewer').submit({ content: { old: 4 }, final: true });
    const preview = async (values) => (await schema.submit(values, { form: 'preview' })).data;
    return { schema, line, preview, versions: () => namesIn(schema.follow('version-history')) };
  }

  it('previews which lines and finals would become invalid, and why', async () => {
    const { schema, preview, versions } = await fresh();
    const reply = await schema.submit(
      { content: { properties: { old: { maximum: 2 } } } },
      { form: 'preview' },
    );
    expect(reply.data).toMatchObject({ checked: 6, invalid: 2, invalidFinals: 1, migrated: 0 });
    expect(reply.data.lines).toMatchObject([
      {
        document: 'done',
        role: 'editor_1',
        revision: 'initial',
        final: false,
        errors: [{ pointer: '/old' }],
      },
      { document: 'done', role: 'reviewer', revision: 'final', final: true, errors: [{ pointer: '/old' }] },
    ]);
    expect((await reply.follow('line', { name: 'done/reviewer' })).data.content).toEqual({ old: 4 });
    expect(await preview({ content: needs('new') })).toMatchObject({ invalid: 6 });
    expect(await preview({ content: needs('new'), migration: rename })).toMatchObject({
      invalid: 3,
      migrated: 3,
    });
    expect(await versions()).toEqual(['1']);
  });

  it('counts everything but lists only the first lines', async () => {
    const { schema, preview } = await fresh();
    const text = Array.from({ length: 250 }, (_, index) => `{"name":"${index}"}`).join('\n');
    await schema.follow('documents').submit({ text }, { form: 'import' });
    const impact = await preview({ content: needs('new') });
    expect([impact.invalid, impact.lines.length]).toEqual([506, 100]);
  });

  it.each([
    ['the form', (schema, content) => schema.submit({ content })],
    ['the versions', (schema, content) => schema.follow('version-history').submit({ content })],
    ['PUT on the schema', (schema, content) => schema.follow('self').put({ content })],
    ['PUT on its content', (schema, content) => schema.follow('content').put(content)],
  ])('needs a confirmation to break content through %s', async (_, change) => {
    const { schema, versions } = await fresh();
    const problem = await problemOf(change(schema, needs('old')));
    expect(problem).toMatchObject({ status: 409, data: { impact: { invalid: 2, invalidFinals: 0 } } });
    expect(await versions()).toEqual(['1']);
    expect((await problem.submit({})).data).toMatchObject({ number: 2, content: needs('old') });

    await change(schema, { ...needs('old'), title: 'What was broken before is not asked about again' });
    expect(await versions()).toEqual(['1', '2', '3']);
  });

  it('confirms a bare PUT by the query, and keeps settings that came with a version', async () => {
    const { schema } = await fresh();
    const put = { method: 'PUT', json: needs('old') };
    expect((await request(world.admin, `${schema.link('content').href}?confirm=true`, put)).status).toBe(200);
    const settings = { name: 'renamed', blind: true, roles: ['editor_2', 'editor_1', 'reviewer'] };
    await (await problemOf(schema.follow('self').put({ content: needs('new'), ...settings }))).submit({});
    expect((await schema.refresh()).data).toMatchObject({ ...settings, version: 3 });
  });

  it('keeps old revisions as they were checked, and holds the next save to the new version', async () => {
    const { schema, line } = await fresh();
    await schema.submit({ content: needs('new'), confirm: true });
    const initial = await line('open').follow('latest-version');
    expect(initial.data.content).toEqual({ old: 1, log: [] });
    expect((await initial.follow('describedby')).data).toEqual({ type: 'object' });
    expect((await problemOf(line('open').submit({ content: { old: 2 } }))).status).toBe(422);
    const saved = await line('open').submit({ content: { new: 2 } });
    expect((await saved.follow('describedby')).data).toEqual(needs('new'));
  });

  it('migrates the open lines, reports the others and leaves finals alone', async () => {
    const { schema, line } = await fresh();
    const version = await schema.submit({
      content: needs('new'),
      migration: JSON.stringify(rename),
      confirm: true,
    });
    const report = { migrated: 3, pending: 0, skipped: 2, finals: 1 };
    expect(version.data.migration).toMatchObject(report);
    const migration = await version.follow('migration');
    expect(migration.data).toMatchObject({ ...report, patch: rename });
    expect(migration.data.lines).toMatchObject([
      { document: 'odd', errors: [{ pointer: '/old' }] },
      { document: 'odd' },
      { document: 'done', final: true },
    ]);
    expect(migration.form()).toBeUndefined();
    const revision = await line('open').follow('latest-version');
    expect(revision.data).toMatchObject({ name: 'rev_1', author: 'admin', content: { new: 1 } });
    expect((await line('done', 'reviewer')).data).toMatchObject({
      number: 1,
      final: true,
      content: { old: 4 },
    });
  });

  it('appends no revision that would be invalid, and refuses a patch that is none', async () => {
    const { schema, line } = await fresh();
    const content = { properties: { new: { type: 'string' } } };
    const problem = await problemOf(schema.submit({ content, migration: [{ op: 'rename' }] }));
    expect(problem).toMatchObject({ status: 422, errors: [{ field: 'migration' }] });
    expect((await schema.submit({ content, migration: rename })).data.migration).toMatchObject({
      migrated: 0,
      skipped: 5,
    });
    expect((await line('open')).data.number).toBe(0);
  });

  /** Lets one revision of a migration through, and then loses the database. */
  async function interrupt(schema, values) {
    const { revisions } = world.server.workspace.store;
    const insert = revisions.insert.bind(revisions);
    const spy = vi.spyOn(revisions, 'insert').mockImplementationOnce(insert);
    spy.mockRejectedValue(new StoreError('unreachable', 'Made-up outage.'));
    expect((await problemOf(schema.submit(values))).status).toBe(503);
    await expect
      .poll(() => spy.mock.settledResults.map(({ type }) => type).sort(), { timeout: 20_000 })
      .toEqual(['fulfilled', 'rejected', 'rejected']);
    spy.mockRestore();
  }
  const logging = (value) => ({
    content: { title: value },
    migration: [{ op: 'add', path: '/log/-', value }],
  });
  const logsIn = (line) =>
    Promise.all(
      [line('open'), line('open', 'reviewer'), line('done')].map(async (one) => (await one).data.content.log),
    );

  it('resumes an interrupted migration, and never applies it twice', async () => {
    const { schema, line, versions } = await fresh();
    await interrupt(schema, logging('once'));
    const migration = await (await schema.refresh()).follow('latest-version').follow('migration');
    expect(migration.data).toMatchObject({ migrated: 1, pending: 2 });
    await Promise.all([migration.submit({}), migration.submit({}), schema.submit(logging('once'))]);
    expect((await migration.submit({})).data).toMatchObject({ migrated: 3, pending: 0 });
    expect(await logsIn(line)).toEqual([['once'], ['once'], ['once']]);
    expect(await versions()).toEqual(['1', '2']);
  });

  it('applies the patches that a line missed before a later one', async () => {
    const { schema, line } = await fresh();
    await interrupt(schema, logging('first'));
    await schema.submit(logging('second'));
    expect(await logsIn(line)).toEqual(Array(3).fill(['first', 'second']));
  });

  it('offers an editor neither the preview nor the report', async () => {
    const { schema } = await fresh();
    const version = await schema.submit({ migration: rename });
    const editor = await world.addUser('editor', [schema, 'editor_1']);
    expect((await editor.open(schema.url)).forms.map(({ name }) => name)).toEqual(['validate']);
    expect((await editor.open(version.url)).has('migration')).toBe(false);
    expect((await request(editor, version.link('migration').href)).status).toBe(404);
    expect((await request(editor, schema.form('preview').target, { method: 'POST', json: {} })).status).toBe(
      403,
    );
  });
});
