import { expect, it } from 'vitest';
import { lineOf, startExample } from '../support/world.ts';
import { finish, traversal } from './peers.ts';

it('lets Traverson reach a revision and save, by relations alone', async () => {
  const { editor1 } = await startExample({ layout: 'opaque' });
  const find = (name) => ['rec:find', { name }];
  const toLine = [
    'rec:schemas',
    find('schema_a'),
    'rec:documents',
    find('foo'),
    'rec:lines',
    find('editor_1'),
  ];

  const initial = await finish(traversal(editor1, ...toLine, 'latest-version'), 'getResource');
  expect(initial).toMatchObject({ name: 'initial', content: { x: 48, y: true } });

  const save = () =>
    finish(traversal(editor1, ...toLine, 'rec:revisions'), 'post', {
      head: initial.id,
      content: { x: 49, y: true },
    });
  expect((await save()).statusCode).toBe(201);
  expect((await save()).statusCode).toBe(409);
  expect((await lineOf(editor1, 'editor_1')).data).toMatchObject({ number: 1, content: { x: 49, y: true } });
});
