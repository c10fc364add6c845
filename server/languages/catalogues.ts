import type { Catalogue } from '../../language/phrase.ts';
import { catalogue as de } from './de.ts';
import { catalogue as fr } from './fr.ts';

/** English needs none: its words are the keys. */
export const catalogues: Readonly<Record<string, Catalogue | undefined>> = { de, fr };
