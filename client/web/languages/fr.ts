import type { Catalogue } from '../../../language/phrase.ts';

export const catalogue: Catalogue = {};
