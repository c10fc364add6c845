import { beforeAll, describe, expect, it, vi } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import {
  addDocument,
  documentOf,
  lineOf,
  namesIn,
  problemOf,
  request,
  schemaA,
  startExample,
} from '../../support/world.ts';

const content = { x: 1, y: true };

describe.each(storeKinds)('managing on %s', (kind) => {
  let world;
  beforeAll(async () => {
    world = await startExample({ kind });
  });

  async function withdrawAndRestore(thing, list) {
    const before = await namesIn(list);
    await (await thing.refresh()).submit({}, { form: 'delete' });
    expect(await namesIn(list)).toEqual(before.filter((name) => name !== thing.data.name));
    const gone = await problemOf(thing.refresh());
    expect(gone.status).toBe(410);
    expect((await gone.submit({}, { form: 'restore' })).data.id).toBe(thing.data.id);
    expect(await namesIn(list)).toEqual(before);
  }

  it('withdraws and restores every kind of item', async () => {
    const { admin, schema, document } = world;
    const line = await lineOf(admin, 'editor_2');
    const first = await line.submit({ content });
    await first.submit({ content });
    await withdrawAndRestore(first, line.follow('revisions'));
    await withdrawAndRestore(line, document.follow('lines'));
    await withdrawAndRestore(document, schema.follow('documents'));
    await withdrawAndRestore(await world.addSchema('empty'), admin.follow('schemas'));
    await withdrawAndRestore(await admin.follow('roles').submit({ name: 'unused' }), admin.follow('roles'));
    await withdrawAndRestore(await admin.follow('users').find('outsider'), admin.follow('users'));
    await withdrawAndRestore(await schema.follow('assignments').follow('item'), schema.follow('assignments'));
  });

  it("hides a withdrawn document's revisions, and offers its restoring only to administrators", async () => {
    const document = await addDocument(world.schema, 'brief', content);
    const initial = await document.follow('initial');
    await document.delete();
    expect(
      await namesIn(world.admin.follow('revisions').follow('search', { variables: { document: 'brief' } })),
    ).toEqual([]);
    expect((await problemOf(initial.refresh())).form('restore')).toBeDefined();
    const gone = await problemOf(world.editor1.open(document.url));
    expect([gone.status, gone.form('restore')]).toEqual([410, undefined]);
    const { target } = (await problemOf(document.refresh())).form('restore');
    expect((await request(world.editor1, target, { method: 'POST' })).status).toBe(403);
    expect((await problemOf(addDocument(world.schema, 'brief', content))).link('related').href).toBe(
      document.url,
    );
  });

  it('says what is in the way of a deletion', async () => {
    const { admin } = world;
    const newest = await lineOf(admin, 'editor_1').submit({ content });
    const refusals = [
      [admin.follow('schemas').find('schema_b'), /has documents.*“foo”/],
      [admin.follow('roles').find('editor_1'), /has revisions.*“foo”/],
      [admin.follow('roles').find('reviewer'), /decider of the schema “schema_a”/],
      [admin.follow('me'), /last administrator/],
      [newest, /newest/],
      [documentOf(admin).follow('initial'), /initial/],
    ];
    for (const [thing, cause] of refusals) {
      expect(await problemOf((await thing).delete())).toMatchObject({
        status: 409,
        detail: expect.stringMatching(cause),
      });
    }
  });

  it('renames a document by PUT, redirects its old name, and sends content to the lines', async () => {
    const document = await addDocument(world.schema, 'old', content);
    const renamed = await document.put({ ...document.data, name: 'new' });
    expect((await documentOf(world.editor1, 'old')).data).toMatchObject({
      id: document.data.id,
      name: 'new',
    });
    expect((await problemOf(document.put({ name: 'stale' }))).status).toBe(412);
    expect((await problemOf(renamed.put({ name: 'foo' }))).status).toBe(409);
    const refused = await problemOf(renamed.put({ name: 'new', content: { x: 2, y: true } }));
    expect(await namesIn(refused.follow('lines'))).toContain('editor_1');
    expect((await addDocument(world.schema, 'old', content)).data.id).toBe(
      (await documentOf(world.editor1, 'old')).data.id,
    );
  });

  it('makes a new version by PUT on a schema, and old revisions keep theirs', async () => {
    const schema = await world.addSchema('growing', schemaA);
    const document = await addDocument(schema, 'one', content);
    const revised = await schema.put({ content: { ...schemaA, maxProperties: 2 } });
    expect(revised.data.version).toBe(2);
    expect(await namesIn(revised.follow('version-history'))).toEqual(['1', '2']);
    expect((await document.follow('initial').follow('describedby')).data).toEqual(schemaA);
    expect(
      (
        await problemOf(
          document
            .follow('lines')
            .find('editor_1')
            .submit({ content: { ...content, z: '' } }),
        )
      ).status,
    ).toBe(422);
  });

  it('names both sides when a body contradicts its URI', async () => {
    const filtered = await world.admin
      .follow('documents')
      .follow('search', { variables: { schema: 'schema_a' } });
    const attempts = [
      () => world.schema.follow('documents').submit({ name: 'torn', content, schema: 'schema_b' }),
      () => filtered.submit({ name: 'torn', content, schema: 'schema_b' }),
      () => lineOf(world.editor1, 'editor_1').submit({ content, schema: 'schema_b' }),
    ];
    for (const attempt of attempts) {
      expect(await problemOf(attempt())).toMatchObject({
        status: 422,
        detail: expect.stringMatching(/schema_a.*schema_b/),
      });
    }
    const made = await world.admin
      .follow('documents')
      .submit({ name: 'placed', content, schema: 'schema_b' });
    expect(made.data.schema).toBe('schema_b');
  });

  it('pages, sorts, filters and finds assignments, and reads no more of them than a page needs', async () => {
    const schema = await world.addSchema('crowded');
    const zoe = await world.addUser('zoë: b', [schema, 'reviewer'], [schema, 'editor_1']);
    await world.addUser('ada', [schema, 'editor_2']);
    const names = ['zoë: b: reviewer', 'zoë: b: editor_1', 'ada: editor_2'];
    const list = (query) => schema.follow('assignments', { query: { limit: 1, ...query } });
    expect(await namesIn(list())).toEqual(names);
    expect(await namesIn(list({ sort: 'name' }))).toEqual(names.toReversed());
    expect(await namesIn(list({ q: 'ZOE' }))).toEqual(names.slice(0, 2));

    const find = vi.spyOn(world.server.workspace.store.assignments, 'find');
    const { url } = await list();
    expect(find.mock.calls.flatMap(([{ where, limit }]) => (where.schema ? limit : []))).toEqual([2]);
    find.mockRestore();

    const { id } = (await list().find(names[2])).data;
    expect((await list().find(id)).data.name).toBe(names[2]);
    expect((await zoe.open(url).find(names[1])).data.role).toBe('editor_1');
    expect(await namesIn(zoe.open(url))).toEqual(names.slice(0, 2));
    for (const lookUp of [() => zoe.open(url).find(id), () => world.schema.follow('assignments').find(id)])
      expect((await problemOf(lookUp())).status).toBe(404);
  });

  it('asks about, gives and takes an assignment by GET, PUT and DELETE', async () => {
    const variables = { user: 'outsider', role: 'editor_1' };
    const assignment = () => world.document.follow('assignments').follow('assignment', { variables });
    const sees = async () => (await request(world.outsider, world.document.url)).status;
    expect([(await problemOf(assignment())).status, await sees()]).toEqual([404, 404]);
    expect([(await assignment().put({})).status, (await assignment().put({})).status, await sees()]).toEqual([
      201, 200, 200,
    ]);
    expect((await assignment()).data).toMatchObject(variables);
    expect((await problemOf(world.outsider.open((await assignment()).url).delete())).status).toBe(403);
    await assignment().delete();
    expect([(await problemOf(assignment())).status, await sees()]).toEqual([410, 404]);
    expect([(await assignment().put({})).status, await sees()]).toEqual([201, 200]);
  });
});
