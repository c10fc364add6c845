import fc from 'fast-check';
import { afterAll, beforeEach } from 'vitest';
import { seeded } from '../json/support.ts';
import { dropDatabases } from './stores.ts';
import { trackWorlds } from './world.ts';

// Without a seed, a property test would try other values in each run.
fc.configureGlobal({ seed: seeded.seed });

const closeWorlds = trackWorlds();
afterAll(() => closeWorlds().finally(dropDatabases));
// This runs after the test's other clean-ups, which may still need its servers.
beforeEach(({ onTestFinished }) => onTestFinished(trackWorlds()));
