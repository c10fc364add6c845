import { type Phrase, t } from '../../../language/phrase.ts';
import { defaultDecider, defaultRoles } from '../../model/people/roles.ts';
import type { SchemaDraft } from '../../model/schemas/editing.ts';
import { undescribedPointers } from '../../model/schemas/guides.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import type { Field } from '../../framework/representation.ts';
import type { Subject } from '../../framework/resource.ts';
import type { Translatable } from '../../framework/target.ts';
import { checkField, fieldType, fieldTypes } from '../../framework/field-types.ts';
import { a } from '../../shapes/shape.ts';
import { schemaSourcesFrom } from './file-fields.ts';

type FieldRules = Schema['row']['fieldRules'];

const reviews = ['combine', 'adjudicate'] as const;
const validations = ['always', 'finals'] as const;

function choiceType<Choice extends string>(choices: readonly Choice[]) {
  return fieldType<Choice>(
    a.choice(...choices),
    (name) => t`“${name}” must be one of ${choices.join(', ')}.`,
  );
}

export const reviewType = choiceType(reviews);
export const validationType = choiceType(validations);

export const fieldRulesType = fieldType<FieldRules>(
  a.listOf(a.object({ role: a.text, pointer: a.text, access: a.choice('hidden', 'read-only') })),
  (name, { keyword, data }) =>
    keyword === 'enum' && typeof data === 'string'
      ? t`A rule's access must be “hidden” or “read-only”, not “${data}”.`
      : t`“${name}” must be an array of objects, each with ${'role, pointer, access'}.`,
);

export const arrayKeysType = fieldType<Schema['row']['arrayKeys']>(
  a.listOf(a.object({ pointer: a.text, key: a.anyOf(a.text, { ...a.listOf(a.text), minItems: 1 }) })),
  (name) => t`“${name}” must be an array of objects, each with ${'pointer, key'}.`,
);

/** The root's list of documents has no schema as its scope. */
export const isSchema = (scope: Schema | Subject): scope is Schema => scope.keys.schema !== undefined;

export const roleName = (schema: Schema, id: string): string =>
  [...schema.roles, ...schema.readers].find((role) => role.id === id)?.name ?? id;

export const fieldRulesState = (schema: Schema, rules: FieldRules = schema.row.fieldRules) =>
  rules.map((rule) => ({ ...rule, role: roleName(schema, rule.role) }));

export const addedRuleNotes = (schema: Schema, rules: FieldRules): Phrase[] =>
  fieldRulesState(schema, rules).map(
    ({ role, pointer }) =>
      t`The migration puts a protected value at ${pointer}, so ${role} gets a rule for that place. The old rule stays.`,
  );

/** Warns of settings that point at nothing, since a misspelt rule would silently protect nothing. */
export const settingNotes = async ({ session }: RequestContext, schema: Schema): Promise<Phrase[]> =>
  (await undescribedPointers(session, schema)).map((pointer) =>
    schema.row.columns.includes(pointer)
      ? t`The schema does not describe the column ${pointer}. Check its spelling.`
      : t`The schema does not describe ${pointer}, which a rule names. Check its spelling.`,
  );

export const migrateFinalsField = (value?: boolean): Field<Translatable> => ({
  name: 'migrateFinals',
  prompt: t`Migrate the finals too, as new finals`,
  type: 'checkbox',
  value,
});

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
    {
      name: 'readers',
      prompt: t`Roles that read only what is published`,
      options: { values, selected: namesOf(schema?.row.readers ?? []), many: true },
    },
    {
      name: 'public',
      prompt: t`Anyone may read what is published, without signing in`,
      type: 'checkbox',
      value: schema?.row.public ?? false,
    },
    { name: 'blind', prompt: t`Editors work blind`, type: 'checkbox', value: schema?.row.blind ?? false },
    {
      name: 'review',
      prompt: t`Review: combine the editors' changes, or adjudicate every difference between them`,
      options: { values: reviews, selected: [schema?.row.review ?? 'combine'] },
    },
    {
      name: 'validation',
      prompt: t`Content must meet the schema: always, or only in finals`,
      options: { values: validations, selected: [schema?.row.validation ?? 'always'] },
    },
    {
      name: 'separateDuties',
      prompt: t`One person works in only one line of a document`,
      type: 'checkbox',
      value: schema?.row.separateDuties ?? false,
    },
    {
      name: 'columns',
      prompt: t`Columns that lists show: a JSON array of pointers`,
      type: 'textarea',
      value: schema && JSON.stringify(schema.row.columns),
    },
    {
      name: 'fieldRules',
      prompt: t`Field rules: a JSON array of role, pointer and access`,
      type: 'textarea',
      value: schema && JSON.stringify(fieldRulesState(schema)),
    },
    {
      name: 'arrayKeys',
      prompt: t`Identifying properties: a JSON array of pointer and key`,
      type: 'textarea',
      value: schema && JSON.stringify(schema.row.arrayKeys),
    },
  ];
}

/** Takes an array, its JSON text, or bare pointers with commas or line breaks between them. */
function columnsFrom(input: Input): string[] | undefined {
  const value = input.value('columns');
  const isBare = typeof value === 'string' && value.startsWith('/');
  return isBare ? value.trim().split(/[,\r\n]\s*(?=\/)/) : input.typed('columns', fieldTypes.list);
}

export function schemaDraftFrom(input: Input): SchemaDraft {
  const fieldRules = input
    .typed('fieldRules', fieldRulesType)
    ?.map(({ role, pointer, access }) => ({ role, pointer, access }));
  return {
    name: input.text('name'),
    ...schemaSourcesFrom(input),
    assertFormat: input.flag('assertFormat'),
    migration: input.structure('migration'),
    migrateFinals: input.flag('migrateFinals'),
    confirm: input.flag('confirm'),
    roles: input.list('roles'),
    decider: input.text('decider'),
    readers: input.list('readers'),
    public: input.flag('public'),
    blind: input.flag('blind'),
    review: checkField('review', input.text('review'), reviewType),
    validation: checkField('validation', input.text('validation'), validationType),
    separateDuties: input.flag('separateDuties'),
    columns: columnsFrom(input),
    fieldRules,
    arrayKeys: input.typed('arrayKeys', arrayKeysType)?.map(({ pointer, key }) => ({ pointer, key })),
  };
}
