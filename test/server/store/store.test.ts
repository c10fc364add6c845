import { describe } from 'vitest';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { testStore } from './suite.ts';

describe.each(storeKinds)('a %s store', (kind) => testStore(kind, () => freshLocation(kind)));
