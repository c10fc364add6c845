import { json } from '../../language/de/json.ts';
import type { Catalogue } from '../../language/phrase.ts';
import { problems } from './de/problems.ts';
import { requests } from './de/requests.ts';
import { rules } from './de/rules.ts';
import { titles } from './de/titles.ts';
import { validation } from './de/validation.ts';

export const catalogue: Catalogue = { ...json, ...problems, ...requests, ...rules, ...titles, ...validation };
