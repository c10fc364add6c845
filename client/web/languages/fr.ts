import { json } from '../../../language/fr/json.ts';
import type { Catalogue } from '../../../language/phrase.ts';
import { browsing } from './fr/browsing.ts';
import { documents } from './fr/documents.ts';
import { editor } from './fr/editor.ts';
import { managing } from './fr/managing.ts';
import { schemas } from './fr/schemas.ts';

export const catalogue: Catalogue = {
  ...json,
  ...browsing,
  ...documents,
  ...editor,
  ...managing,
  ...schemas,
};
