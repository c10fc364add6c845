import { expect, it } from 'vitest';
import { password, schemaA, startWorld } from '../support/world.ts';
import { kettingFor, kettingWalk } from './peers.ts';

const submit = async (resource, values, action = 'default') =>
  (await (await resource).get()).action(action).submit(values);

it('takes Ketting through the whole walk with its own actions, on opaque URIs', async () => {
  const { url } = await startWorld({ layout: 'opaque' });
  async function signIn(name) {
    const { data } = await submit(kettingFor({ url }).follow('rec:sign-in'), { name, password });
    return kettingFor({ url, token: data.token });
  }

  const admin = await signIn('admin');
  const schema = await submit(admin.follow('rec:schemas'), { name: 'schema_a', content: schemaA });
  await submit(schema.follow('rec:documents'), { name: 'foo', content: { x: 48, y: true } });
  const lines = {};
  for (const role of ['editor_1', 'editor_2', 'reviewer']) {
    await submit(admin.follow('rec:users'), { name: role, password });
    await submit(schema.follow('rec:assignments'), { user: role, role });
    lines[role] = await kettingWalk(
      await signIn(role),
      ['rec:schemas', 'schema_a'],
      ['rec:documents', 'foo'],
      ['rec:lines', role],
    );
  }

  const opened = await lines.editor_1.get();
  await expect(opened.action('default').submit({ content: { x: 'many' } })).rejects.toMatchObject({
    status: 422,
  });
  const first = await opened.action('default').submit({ content: { x: 49, y: true } });
  await expect(opened.action('default').submit({ content: { x: 0, y: true } })).rejects.toMatchObject({
    status: 409,
  });
  await first.action('default').submit({ content: { x: 50, y: true }, final: true });
  await submit(lines.editor_2, { content: { x: 51, y: false }, final: true });

  const history = await lines.editor_1.follow('rec:revisions').followAll('item');
  expect(await Promise.all(history.map(async (item) => (await item.get()).data.name))).toEqual([
    'initial',
    'rev_1',
    'final',
  ]);

  await submit(lines.reviewer.follow('rec:merge'), {
    resolutions: { '/x': { choice: 'editor_1' } },
    final: true,
  });
  const document = await kettingWalk(admin, ['rec:schemas', 'schema_a'], ['rec:documents', 'foo']);
  expect((await (await document.follow('rec:final')).get()).data).toMatchObject({
    role: 'reviewer',
    content: { x: 50, y: false },
  });
});
