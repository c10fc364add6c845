import { describe, expect, it } from 'vitest';
import { freshLocation, storeKinds } from '../support/stores.ts';
import { runKills } from './kills.ts';

describe.each(storeKinds)('two servers on %s', (kind) => {
  it('lose nothing when they are killed under load, while starting, importing, migrating and accepting', async () => {
    const moments = ['load', 'start-up', 'import', 'migration', 'accept', 'outage'] as const;
    const { faults, writes } = await runKills({
      store: await freshLocation(kind),
      seed: 'short',
      moments,
      clients: 4,
      isBrief: true,
    });
    expect(faults).toEqual([]);
    expect(writes.acknowledged).toBeGreaterThan(840);
  }, 300_000);
});
