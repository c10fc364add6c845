import { afterAll, expect, it } from 'vitest';
import { addDocument, startWorld } from '../../support/world.ts';
import { removeShells, shellOf } from './shell.ts';

afterAll(removeShells);

it("lists documents by content, with the schema's columns", async () => {
  const world = await startWorld();
  const schema = await world.addSchema('tickets', {}, { columns: ['/priority'] });
  await addDocument(schema, 'a', { priority: 1, topic: 'x,y' });
  await addDocument(schema, 'b', { priority: 3, topic: 'x' });
  await addDocument(schema, 'c', { priority: 2, topic: 'x,y' });
  const flags = ['--where', '/topic eq "x,y"', '--where', '/priority gt 0', '--sort=-/priority'];
  const printed = await shellOf(world.admin).ok(['list', 'tickets', ...flags]);
  expect(printed.trim().split(/\s+/)).toEqual(['c', 'not-started', '2', 'a', 'not-started', '1']);
});
