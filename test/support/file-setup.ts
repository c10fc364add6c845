import { afterAll } from 'vitest';
import { dropDatabases } from './stores.ts';

afterAll(dropDatabases);
