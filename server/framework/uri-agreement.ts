import { t } from '../../language/phrase.ts';
import { invalidField } from '../model/errors.ts';
import type { Keys, Named } from '../model/entity.ts';
import type { Input } from './input.ts';
import { isSameName } from '../model/names.ts';

/** Refuses a field that contradicts the URI. The server never picks one silently. */
export function assertMatchesUri(field: string, sent: string | undefined, { id, name }: Named): void {
  if (sent === undefined || isSameName(sent, name) || sent.toLowerCase() === id) return;
  throw invalidField(field, t`The address says ${field} “${name}”, but the request says “${sent}”.`);
}

/** Refuses a body that names another schema, document, role or user than its URI does. */
export function assertKeysMatchUri(input: Input, keys: Keys): void {
  for (const field of ['schema', 'document', 'role', 'user']) {
    const named = keys[field];
    if (named) assertMatchesUri(field, input.text(field), named);
  }
}
