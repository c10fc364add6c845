import { json } from '../../../language/de/json.ts';
import type { Catalogue } from '../../../language/phrase.ts';
import { browsing } from './de/browsing.ts';
import { documents } from './de/documents.ts';
import { editor } from './de/editor.ts';
import { managing } from './de/managing.ts';
import { schemas } from './de/schemas.ts';

export const catalogue: Catalogue = {
  ...json,
  ...browsing,
  ...documents,
  ...editor,
  ...managing,
  ...schemas,
};
