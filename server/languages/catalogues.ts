import type { Catalogue } from '../../language/phrase.ts';

/** English needs none: its words are the keys. */
export const catalogues: Readonly<Record<string, Catalogue | undefined>> = {};
