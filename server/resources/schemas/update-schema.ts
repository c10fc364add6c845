import { t } from '../../../language/phrase.ts';
import { idempotently } from '../../model/idempotency.ts';
import { ConfirmationRequiredError } from '../../model/schemas/impact.ts';
import { migrate, migrationOf } from '../../model/schemas/migration.ts';
import { reviseSchema, type SchemaDraft } from '../../model/schemas/editing.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import { type Version, versionOf } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { notesOn, RecoverableError } from '../../framework/replies.ts';
import type { Field, State } from '../../framework/representation.ts';
import { to, type Translatable } from '../../framework/target.ts';
import { reportLinks, reportState } from './reports.ts';
import { addedRuleNotes, schemaDraftFrom, settingNotes } from './schema-forms.ts';
import { versionForms } from './version-forms.ts';
import { rulesAddedBy } from '../../model/schemas/moved-rules.ts';
import { withNotes } from '../notes.ts';

/** Repeats the settings that were sent with a new version as fields, so that the confirmation form resends them. */
function resubmittedSettingFields(draft: SchemaDraft): Field<Translatable>[] {
  const { name, roles, decider, blind, review, validation, fieldRules, arrayKeys } = draft;
  const values = { name, decider, blind, review, validation, fieldRules, arrayKeys };
  const hidden = Object.entries(values).flatMap(([field, value]): Field<Translatable>[] => {
    const text = typeof value === 'object' ? JSON.stringify(value) : value;
    return text === undefined ? [] : [{ name: field, prompt: field, type: 'hidden', value: text }];
  });
  if (!roles) return hidden;
  return [
    ...hidden,
    { name: 'roles', prompt: t`Roles`, options: { values: roles, selected: roles, many: true } },
  ];
}

/** Builds the error for a version that would invalidate content, with its impact and a form that confirms it. */
async function confirmationError(
  cause: ConfirmationRequiredError,
  schema: Schema,
  draft: SchemaDraft,
  context: RequestContext,
) {
  const { default: form } = await versionForms(schema, context, { ...draft, confirm: true });
  return new RecoverableError(cause, {
    state: { impact: reportState(cause.impact, context) },
    links: { 'rec:schema': to(schema), ...reportLinks(cause.impact) },
    forms: {
      default: {
        ...form,
        title: t`Make the version anyway`,
        fields: [...form.fields, ...resubmittedSettingFields(draft)],
      },
    },
  });
}

/**
 * Applies a draft to a schema and runs its migration, if any. Returns the newest version, which need not be a new
 * one, and the extra state for the reply.
 */
export async function updateSchema(
  schema: Schema,
  draft: SchemaDraft,
  context: RequestContext,
): Promise<{ version: Version; state: State }> {
  const { session, ifMatch } = context;
  const version = await idempotently(
    session,
    'versions',
    async (stamped) => versionOf(await reviseSchema(stamped, schema, draft, ifMatch)),
    ({ id }) => (schema.row.versions.includes(id) ? versionOf(schema, id) : undefined),
  ).catch(async (error: unknown) => {
    throw error instanceof ConfirmationRequiredError
      ? await confirmationError(error, schema, draft, context)
      : error;
  });
  // The migration runs outside `idempotently`, so that a retry after a crash finishes it without a second version.
  const migration = draft.migration === undefined ? undefined : await migrationOf(session, version);
  const report = migration && reportState(await migrate(session, migration, draft), context);
  const notes = [
    ...addedRuleNotes(version.schema, rulesAddedBy(migration?.patch ?? null, schema.row.fieldRules)),
    ...(await settingNotes(context, version.schema)),
  ];
  return {
    version,
    state: { ...withNotes(notesOn(draft.source, context), notes, context), migration: report },
  };
}

export async function updateSchemaFromForm(
  schema: Schema,
  context: RequestContext,
): ReturnType<typeof updateSchema> {
  const input = await context.body.input();
  assertKeysMatchUri(input, schema.keys);
  const draft = schemaDraftFrom(input);
  return updateSchema(schema, { ...draft, confirm: draft.confirm ?? context.query.flag('confirm') }, context);
}
