import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { cacheBounds } from '../../../server/cache/caches.ts';

it('the architecture page has a row for every cache, and for no other', async () => {
  const page = await readFile(new URL('../../../docs/architecture.md', import.meta.url), 'utf8');
  const rows = page.split('## Caches')[1].matchAll(/^\| `(\w+)`/gm);
  expect(Array.from(rows, ([, name]) => name).sort()).toEqual(Object.keys(cacheBounds).sort());
});
