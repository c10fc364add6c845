import { expect, it, onTestFinished } from 'vitest';
import { openStore } from '../../../server/store/open.ts';
import { freshLocation } from '../../support/stores.ts';
import { revision } from '../store/rows.ts';

it("shows an inserted row by its id and as its line's head, and keeps other lines' rows cached", async () => {
  const store = await openStore(await freshLocation('sqlite'));
  onTestFinished(() => store.close());
  const [other, row] = [revision({ line: 'other' }), revision({ line: 'own' })];
  await store.revisions.insert(other, '1');
  const read = () => Promise.all([store.revisions.get(row.id), store.head('own')]);
  const cached = await store.head('other');
  expect(await read()).toEqual([undefined, undefined]);

  await store.revisions.insert(row, '2');
  expect(await read()).toEqual([row, row]);
  expect(await store.head('other')).toBe(cached);
});
