import { describe, expect, it, vi } from 'vitest';
import { storeKinds } from '../support/stores.ts';
import { documentOf, lineOf, startExample, startWorld } from '../support/world.ts';

describe.each(storeKinds)(
  'an update of a document that commits after a final that began later, on %s',
  (kind) => {
    /** Lets the update wait for a final whose `x` is 2, and returns what is published afterwards. */
    async function publishedAfter(update, { hadFinal }) {
      const { admin, reviewer, schema, server } = await startExample({ kind });
      const finalise = (x) => lineOf(reviewer, 'reviewer').submit({ content: { x, y: true }, final: true });
      if (hadFinal) await finalise(1);

      const { documents } = server.workspace.store;
      const replace = documents.replace.bind(documents);
      vi.spyOn(documents, 'replace').mockImplementationOnce(async (row, edition) => {
        if (hadFinal) await lineOf(reviewer, 'reviewer').submit({}, { form: 'reopen' });
        await finalise(2);
        return replace(row, edition);
      });
      await update(documentOf(admin));

      const list = await schema.follow('published').follow('search', { variables: { view: 'detail' } });
      return list.embedded('item').map(({ data }) => [data.name, data.content.x]);
    }

    it.each([true, false])(
      'publishes that final under a new name (an earlier final: %s)',
      async (hadFinal) => {
        const rename = (document) => document.submit({ name: 'renamed' });
        expect(await publishedAfter(rename, { hadFinal })).toEqual([['renamed', 2]]);
      },
    );

    it('unpublishes a first final if it is a withdrawal', async () => {
      const withdraw = (document) => document.submit({}, { form: 'delete' });
      expect(await publishedAfter(withdraw, { hadFinal: false })).toEqual([]);
    });
  },
);

it('a rename that one process relays while another publishes a final keeps that final published', async () => {
  const { admin, reviewer, schema, server, store } = await startExample();
  await lineOf(reviewer, 'reviewer').submit({ content: { x: 1, y: true }, final: true });
  await server.workspace.outbox.flush();

  // The other process is as if it had read the pending documents just before the rename.
  const other = await startWorld({ store });
  const otherStore = other.server.workspace.store;
  const pending = otherStore.pending.bind(otherStore);
  vi.spyOn(otherStore, 'pending').mockImplementation(async (table, limit) =>
    table === 'documents' ? [] : pending(table, limit),
  );
  const append = server.workspace.store.append.bind(server.workspace.store);
  const appending = vi.spyOn(server.workspace.store, 'append').mockImplementation(async (entries) => {
    // This process may first relay the other's sign-in.
    if (!entries.some(({ action }) => action === 'renamed')) return append(entries);
    appending.mockRestore();
    await lineOf(other.admin, 'reviewer', 'renamed').submit({}, { form: 'reopen' });
    await lineOf(other.admin, 'reviewer', 'renamed').submit({ content: { x: 2, y: true }, final: true });
    return append(entries);
  });
  await documentOf(admin).submit({ name: 'renamed' });

  expect((await schema.follow('published').find('renamed')).data.content.x).toBe(2);
});
