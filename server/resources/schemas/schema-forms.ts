import { t } from '../../../language/phrase.ts';
import { defaultDecider, defaultRoles } from '../../model/people/roles.ts';
import type { SchemaDraft } from '../../model/schemas/editing.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import type { Field } from '../../framework/representation.ts';
import type { Subject } from '../../framework/resource.ts';
import type { Translatable } from '../../framework/target.ts';
import { fieldType } from '../../framework/field-types.ts';
import { a } from '../../shapes/shape.ts';

export const fieldRulesType = fieldType<Schema['row']['fieldRules']>(
  a.listOf(a.object({ role: a.text, pointer: a.text, access: a.choice('hidden', 'read-only') })),
  (name, { keyword, data }) =>
    keyword === 'enum' && typeof data === 'string'
      ? t`A rule's access must be “hidden” or “read-only”, not “${data}”.`
      : t`“${name}” must be an array of objects, each with ${'role, pointer, access'}.`,
);

export const arrayKeysType = fieldType<Schema['row']['arrayKeys']>(
  a.listOf(a.object({ pointer: a.text, key: a.text })),
  (name) => t`“${name}” must be an array of objects, each with ${'pointer, key'}.`,
);

/** The root's list of documents has no schema as its scope. */
export const isSchema = (scope: Schema | Subject): scope is Schema => scope.keys.schema !== undefined;

export const roleName = (schema: Schema, id: string): string =>
  schema.roles.find((role) => role.id === id)?.name ?? id;

export const fieldRulesOf = (schema: Schema) =>
  schema.row.fieldRules.map((rule) => ({ ...rule, role: roleName(schema, rule.role) }));

export const assertFormatField = (value: boolean): Field<Translatable> => ({
  name: 'assertFormat',
  prompt: t`Check formats, such as dates and e-mail addresses`,
  type: 'checkbox',
  value,
});

/** The form fields for a schema's settings, prefilled from the schema or else with the defaults. */
export async function settingFields(
  { session }: RequestContext,
  schema?: Schema,
): Promise<Field<Translatable>[]> {
  const all = await session.store.roles.find({
    where: { withdrawn: false },
    order: ['created', 'id'],
    limit: 1000,
  });
  const values = all.map(({ name }) => name);
  const namesOf = (ids: readonly string[]) =>
    ids.flatMap((id) => all.find((role) => role.id === id)?.name ?? []);
  const roles = namesOf(schema?.row.roles ?? defaultRoles.map(({ id }) => id));
  const decider = namesOf([schema?.row.decider ?? defaultDecider.id]);
  return [
    { name: 'roles', prompt: t`Roles`, options: { values, selected: roles, many: true } },
    { name: 'decider', prompt: t`The role that makes the final`, options: { values, selected: decider } },
    { name: 'blind', prompt: t`Editors work blind`, type: 'checkbox', value: schema?.row.blind ?? false },
    {
      name: 'fieldRules',
      prompt: t`Field rules: a JSON array of role, pointer and access`,
      type: 'textarea',
      value: schema && JSON.stringify(fieldRulesOf(schema)),
    },
    {
      name: 'arrayKeys',
      prompt: t`Identifying properties: a JSON array of pointer and key`,
      type: 'textarea',
      value: schema && JSON.stringify(schema.row.arrayKeys),
    },
  ];
}

export function schemaDraftFrom(input: Input): SchemaDraft {
  const fieldRules = input
    .typed('fieldRules', fieldRulesType)
    ?.map(({ role, pointer, access }) => ({ role, pointer, access }));
  return {
    name: input.text('name'),
    source: input.source(),
    assertFormat: input.flag('assertFormat'),
    migration: input.structure('migration'),
    confirm: input.flag('confirm'),
    roles: input.list('roles'),
    decider: input.text('decider'),
    blind: input.flag('blind'),
    fieldRules,
    arrayKeys: input.typed('arrayKeys', arrayKeysType)?.map(({ pointer, key }) => ({ pointer, key })),
  };
}
