// A URI that holds a name leads to whatever has the name now. So a form that overwrites or removes something carries
// that thing's id, and is refused if the name has passed to another.
import { t } from '../../language/phrase.ts';
import type { Keys } from '../model/entity.ts';
import type { Field, Form } from './representation.ts';
import type { Resource } from './resource.ts';
import type { Translatable } from './target.ts';

/** A hidden field, rather than a part of the form's URI: clients send `If-Match` only to the URI that they have read. */
export const targetFieldName = '_target';

/** The ids of the keys that a URI may give by name. A document's id also fixes its schema. */
function idsOf(keys: Keys): string[] {
  const ids = [];
  for (const name in keys) {
    const key = keys[name];
    if (key && key.id !== key.name && !(name === 'schema' && keys.document)) ids.push(key.id);
  }
  return ids;
}

export const idsInTarget = (value: string | undefined): string[] => value?.toLowerCase().split(',') ?? [];

interface Write {
  resource: Resource;
  keys: Keys;
  method: string;
  isAction: boolean;
}

/** Whether the form for such a write carries its target's id. A plain POST mostly adds, and bare content has no form. */
export const carriesTarget = ({ resource, keys, method, isAction }: Write): boolean =>
  (method === 'POST' ? isAction || resource.checksTarget === true : method !== 'GET') &&
  !resource.bare &&
  idsOf(keys).length > 0;

/** A `head` ties a form to its document, but not to its line: all lines start from the same `initial`. */
function idsBesideHead({ role }: Keys, href: string): string[] {
  return role && !href.includes(role.id) ? [role.id] : [];
}

/** A form's fields, with its target's id if it needs one. */
export function withTargetField(
  fields: readonly Field<Translatable>[],
  write: Write & { method: Form['method']; href: string },
): readonly Field<Translatable>[] {
  if (!carriesTarget(write)) return fields;
  const hasHead = fields.some(({ name }) => name === 'head');
  const ids = hasHead ? idsBesideHead(write.keys, write.href) : idsOf(write.keys);
  if (ids.length === 0) return fields;
  const prompt = t`The id of what this form was made for`;
  return [...fields, { name: targetFieldName, prompt, type: 'hidden', value: ids.join() }];
}
