import { describe, expect, it } from 'vitest';
import { freshLocation, storeKinds } from '../support/stores.ts';
import { runKills } from './kills.ts';

describe.each(storeKinds)('a server on %s', (kind) => {
  it('loses nothing when it is killed under load, while starting, importing and migrating', async () => {
    const moments = ['load', 'start-up', 'import', 'migration', 'load'] as const;
    const { faults, writes } = await runKills({ store: await freshLocation(kind), seed: 'short', moments });
    expect(faults).toEqual([]);
    expect(writes.acknowledged).toBeGreaterThan(840);
  }, 300_000);
});
