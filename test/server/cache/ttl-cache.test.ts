import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { TtlCache } from '../../../server/cache/ttl-cache.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

it('lets go of a reading that nobody asks for again', async () => {
  const recent = new TtlCache('identities');
  let isCollected = false;
  const registry = new FinalizationRegistry(() => (isCollected = true));
  await recent.get('once', async () => ({})).then((reading) => registry.register(reading, 'once'));

  await expect.poll(() => (collectGarbage(), isCollected), { timeout: 10_000 }).toBe(true);
  // Used last, so that they are not themselves collected before.
  expect(await recent.get('once', async () => registry)).toBe(registry);
});
