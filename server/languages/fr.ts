import { json } from '../../language/fr/json.ts';
import type { Catalogue } from '../../language/phrase.ts';
import { problems } from './fr/problems.ts';
import { requests } from './fr/requests.ts';
import { rules } from './fr/rules.ts';
import { titles } from './fr/titles.ts';
import { validation } from './fr/validation.ts';

export const catalogue: Catalogue = { ...json, ...problems, ...requests, ...rules, ...titles, ...validation };
