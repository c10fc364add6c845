import { t } from '../../language/phrase.ts';
import { invalidField } from '../model/errors.ts';
import type { Keys, Named } from '../model/entity.ts';
import type { Input } from './input.ts';

/** Refuses a field that says something else than the URI does. The server never picks one silently. */
export function assertMatchesUri(field: string, said: string | undefined, { id, name }: Named): void {
  if (said === undefined || said === name || said.toLowerCase() === id) return;
  throw invalidField(field, t`The address says ${field} “${name}”, but the request says “${said}”.`);
}

/** Holds a body to the schema, document, role and user that its URI names. */
export function assertKeysMatchUri(input: Input, keys: Keys): void {
  for (const field of ['schema', 'document', 'role', 'user']) {
    const named = keys[field];
    if (named) assertMatchesUri(field, input.text(field), named);
  }
}
