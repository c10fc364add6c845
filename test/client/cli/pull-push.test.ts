import { afterAll, beforeAll, expect, it } from 'vitest';
import { addDocument, lineOf, startExample } from '../../support/world.ts';
import { removeShells, shellOf } from './shell.ts';

let world;
beforeAll(async () => (world = await startExample()));
afterAll(removeShells);

it("pulls into a file by the smallest edit, and keeps the file's comments", async () => {
  const editor = shellOf(world.editor1);
  await addDocument(world.schema, 'kept', { x: 48, y: true });
  await editor.ok('pull schema_a kept a.yaml');
  editor.write('a.yaml', '# Made up.\r\ny: true\r\nx: 1 # counted\r\n');
  await editor.ok('push a.yaml');
  await lineOf(world.editor1, 'editor_1', 'kept').submit({ content: { x: 2, y: true } });
  await editor.ok('pull schema_a kept a.yaml');
  expect(editor.read('a.yaml')).toBe('# Made up.\r\ny: true\r\nx: 2 # counted\r\n');
});

it("keeps the line's own edit when a file that was pulled from initial is pushed with --merge", async () => {
  const editor = shellOf(world.editor1);
  const line = () => lineOf(world.editor1, 'editor_1');
  await line().submit({ content: { x: 1, y: true } });
  await editor.ok('pull schema_a foo a.json --revision initial');
  editor.write('a.json', '{"x": 48, "y": false}');
  await editor.ok('push a.json --merge');
  expect((await line()).data.content).toEqual({ x: 1, y: false });
  expect(editor.read('a.json')).toBe('{"x": 1, "y": false}');
});
