import { afterAll } from 'vitest';
import { dropDatabases } from './stores.ts';
import { closeWorlds } from './world.ts';

afterAll(() => closeWorlds().finally(dropDatabases));
