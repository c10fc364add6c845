import { afterAll, beforeEach } from 'vitest';
import { dropDatabases } from './stores.ts';
import { trackWorlds } from './world.ts';

const closeWorlds = trackWorlds();
afterAll(() => closeWorlds().finally(dropDatabases));
// This runs after the test's other clean-ups, which may still need its servers.
beforeEach(({ onTestFinished }) => onTestFinished(trackWorlds()));
