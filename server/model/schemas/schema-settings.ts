import { isPointer } from '../../../json/pointer.ts';
import { t } from '../../../language/phrase.ts';
import type { FieldRule, SchemaRow } from '../../store/rows.ts';
import { defaultDecider, defaultRoles, documentUsing, openRole, roleHasRevisions } from '../people/roles.ts';
import { ifPresent, invalidField } from '../errors.ts';
import { faultInPointer } from '../query/conditions.ts';
import type { Session } from '../session.ts';

export type SchemaSettings = Pick<
  SchemaRow,
  | 'roles'
  | 'decider'
  | 'readers'
  | 'public'
  | 'blind'
  | 'review'
  | 'validation'
  | 'separateDuties'
  | 'fieldRules'
  | 'arrayKeys'
  | 'columns'
>;

async function roleId(session: Session, field: string, key: string): Promise<string> {
  const role = await ifPresent(openRole(session, { role: key }));
  if (!role) throw invalidField(field, t`There is no role “${key}”. An administrator can add it.`);
  return role.id;
}

function checkPointer(field: string, pointer: string): void {
  if (!isPointer(pointer)) {
    throw invalidField(field, t`“${pointer}” is not a JSON Pointer such as /items/*/price.`);
  }
}

/** Each column takes a row of the index for every line of every document. */
const maxColumns = 20;

function checkColumns(pointers: readonly string[]): string[] {
  const columns = [...new Set(pointers)];
  if (columns.length > maxColumns)
    throw invalidField('columns', t`A schema can have up to ${maxColumns} columns.`);
  const fault = columns.map(faultInPointer).find(Boolean);
  if (fault) throw invalidField('columns', fault);
  return columns;
}

async function resolveRule(session: Session, roles: readonly string[], rule: FieldRule): Promise<FieldRule> {
  checkPointer('fieldRules', rule.pointer);
  if (rule.pointer === '') throw invalidField('fieldRules', t`A field rule cannot cover the whole document.`);
  const role = await roleId(session, 'fieldRules', rule.role);
  if (!roles.includes(role))
    throw invalidField('fieldRules', t`“${rule.role}” is not one of the schema's roles.`);
  return { ...rule, role };
}

async function checkRemovedRoles(
  session: Session,
  schema: SchemaRow,
  kept: readonly string[],
): Promise<void> {
  for (const id of schema.roles.filter((role) => !kept.includes(role))) {
    const document = await documentUsing(session, id, schema.id);
    if (document !== undefined)
      throw roleHasRevisions((await session.row('roles', id))?.name ?? id, document);
  }
}

/** Completes a schema's settings from its current ones or else the defaults, and turns role names into ids. */
export async function resolveSettings(
  session: Session,
  given: Partial<SchemaSettings>,
  schema?: SchemaRow,
): Promise<SchemaSettings> {
  const named = given.roles && (await Promise.all(given.roles.map((key) => roleId(session, 'roles', key))));
  const roles = [...new Set(named ?? schema?.roles ?? defaultRoles.map(({ id }) => id))];
  const decider = await roleId(session, 'decider', given.decider ?? schema?.decider ?? defaultDecider.id);
  if (!roles.includes(decider))
    throw invalidField('decider', t`The decider must be one of the schema's roles.`);
  const namedReaders =
    given.readers && (await Promise.all(given.readers.map((key) => roleId(session, 'readers', key))));
  const readers = [...new Set(namedReaders ?? schema?.readers ?? [])];
  if (readers.some((reader) => roles.includes(reader)))
    throw invalidField('readers', t`A role cannot both have a line and be a reader.`);
  const allRoles = [...roles, ...readers];
  if (schema) await checkRemovedRoles(session, schema, roles);
  for (const { pointer } of given.arrayKeys ?? []) checkPointer('arrayKeys', pointer);

  const rules = given.fieldRules?.map((rule) => resolveRule(session, allRoles, rule));
  return {
    roles,
    decider,
    readers,
    public: given.public ?? schema?.public ?? false,
    blind: given.blind ?? schema?.blind ?? false,
    review: given.review ?? schema?.review ?? 'combine',
    validation: given.validation ?? schema?.validation ?? 'always',
    separateDuties: given.separateDuties ?? schema?.separateDuties ?? false,
    fieldRules: rules
      ? await Promise.all(rules)
      : (schema?.fieldRules.filter(({ role }) => allRoles.includes(role)) ?? []),
    arrayKeys: given.arrayKeys ?? schema?.arrayKeys ?? [],
    columns: checkColumns(given.columns ?? schema?.columns ?? []),
  };
}
