import { beforeAll, describe, expect, it, vi } from 'vitest';
import { storeKinds } from '../../support/stores.ts';
import { addDocument, lineOf, namesIn, problemOf, startExample } from '../../support/world.ts';

async function workOf(api) {
  const lines = [];
  const work = api.follow('me').follow('work', { query: { limit: 2 } });
  for await (const { data } of work.items()) lines.push(`${data.document} ${data.role}`);
  return lines;
}
const schemaOf = (api) => api.follow('schemas').find('schema_a');
const countsOf = async (api) => Object.values((await schemaOf(api)).data.counts);

describe.each(storeKinds)('status and work on %s', (kind) => {
  let world, guest;
  const content = { x: 1, y: true };
  beforeAll(async () => {
    world = await startExample({ kind });
    const { schema, editor1, editor2, reviewer } = world;
    const begun = await addDocument(schema, 'begun', content);
    for (const name of ['ready', 'done']) await addDocument(schema, name, content);
    guest = await world.addUser('guest', [begun, 'editor_2']);
    await lineOf(editor1, 'editor_1', 'begun').submit({ content, final: true });
    await lineOf(editor1, 'editor_1', 'ready').submit({ content, final: true });
    await lineOf(editor2, 'editor_2', 'ready').submit({ content, final: true });
    await lineOf(reviewer, 'reviewer', 'done').submit({ content, final: true });
  });

  it.each([
    ['not-started', ['foo']],
    ['in-progress', ['begun']],
    ['ready-for-review', ['ready']],
    [
      ['final', 'in-progress'],
      ['begun', 'done'],
    ],
  ])('filters documents by the status %s', async (status, names) => {
    const list = schemaOf(world.editor1).follow('documents').follow('search', { variables: { status } });
    expect(await namesIn(list)).toEqual(names);
  });

  it('counts only the documents that the user may see', async () => {
    const { counts } = (await schemaOf(world.admin)).data;
    expect(counts).toEqual({ 'not-started': 1, 'in-progress': 1, 'ready-for-review': 1, final: 1 });
    expect(await countsOf(guest)).toEqual([0, 1, 0, 0]);
  });

  it('does not count again while nothing has changed', async () => {
    const { workspace } = world.server;
    await workspace.outbox.flush();
    const before = await countsOf(world.admin);
    const count = vi.spyOn(workspace.store.progress, 'count');
    expect(await countsOf(world.admin)).toEqual(before);
    expect(count).not.toHaveBeenCalled();
    count.mockRestore();
  });

  it('lists the lines that wait for the roles that one holds', async () => {
    expect(await workOf(world.editor1)).toEqual(['foo editor_1']);
    expect(await workOf(world.editor2)).toEqual(['foo editor_2', 'begun editor_2']);
    expect(await workOf(world.reviewer)).toEqual(['ready reviewer']);
    expect(await workOf(guest)).toEqual(['begun editor_2']);
    expect(await workOf(world.admin)).toEqual([]);
  });

  it("shows one's work to an administrator and to nobody else", async () => {
    const { href } = (await guest.follow('me')).link('work');
    expect(await namesIn(world.admin.open(href))).toEqual(['editor_2']);
    expect((await problemOf(world.editor1.open(href))).status).toBe(404);
  });

  it('follows a line that is sent back, a withdrawal and a change of roles', async () => {
    const { admin, editor1, reviewer } = world;
    await lineOf(reviewer, 'editor_1', 'ready').submit({ message: 'Look again' }, { form: 'reopen' });
    expect(await workOf(editor1)).toEqual(['foo editor_1', 'ready editor_1']);
    expect(await workOf(reviewer)).toEqual([]);
    await world.document.delete();
    expect(await countsOf(admin)).toEqual([0, 2, 0, 1]);
    await lineOf(admin, 'editor_2', 'begun').delete();
    expect(await countsOf(admin)).toEqual([0, 1, 1, 1]);
    expect(await workOf(reviewer)).toEqual(['begun reviewer']);
    await admin.follow('roles').submit({ name: 'editor_3' });
    await schemaOf(admin).put({ roles: ['editor_1', 'editor_2', 'editor_3', 'reviewer'] });
    expect(await countsOf(admin)).toEqual([0, 2, 0, 1]);
    expect(await workOf(await world.addUser('third editor', [world.schema, 'editor_3']))).toHaveLength(2);
  });
});
