import { t } from '../../../language/phrase.ts';
import { idempotently } from '../../model/idempotency.ts';
import { ConfirmationRequiredError } from '../../model/schemas/impact.ts';
import { migrate, migrationOf } from '../../model/schemas/migration.ts';
import { reviseSchema, type SchemaDraft } from '../../model/schemas/editing.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import { type Version, versionOf, versionRow } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { RecoverableError, type Reply } from '../../framework/replies.ts';
import type { Field, State } from '../../framework/representation.ts';
import { to, type Translatable } from '../../framework/target.ts';
import { reportLinks, reportState } from './reports.ts';
import { addedRuleNotes, schemaDraftFrom, settingNotes } from './schema-forms.ts';
import { notesOnSchema } from './schema-notes.ts';
import { versionForms } from './version-forms.ts';
import { rulesAddedBy } from '../../model/schemas/moved-rules.ts';
import { longWork } from '../jobs/long-work.ts';
import { withNotes } from '../notes.ts';

/** Repeats the settings that were sent with a new version as fields, so that the confirmation form resends them. */
function resubmittedSettingFields(draft: SchemaDraft): Field<Translatable>[] {
  const { name, roles, decider, blind, review, validation, separateDuties, fieldRules, arrayKeys } = draft;
  const values = {
    public: draft.public,
    columns: draft.columns,
    readers: draft.readers?.join(),
    name,
    decider,
    blind,
    review,
    validation,
    separateDuties,
    fieldRules,
    arrayKeys,
  };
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

/** Applies a draft to a schema. Returns the newest version, which need not be a new one, and the reply's notes. */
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
  const { migration } = await versionRow(session, version.id);
  const addedRules = draft.migration === undefined ? [] : rulesAddedBy(migration, schema.row.fieldRules);
  const notes = [
    ...addedRuleNotes(version.schema, addedRules),
    ...(await settingNotes(context, version.schema)),
  ];
  return { version, state: { ...withNotes(await notesOnSchema(draft, context, version), notes, context) } };
}

/** Updates a schema and runs its migration, if any. With `Prefer: respond-async` a migration answers with its job. */
export async function updateSchemaFromForm(
  schema: Schema,
  context: RequestContext,
  reply: (version: Version, state: State) => Reply,
): Promise<Reply> {
  const { session, query } = context;
  const input = await context.body.input();
  assertKeysMatchUri(input, schema.keys);
  const draft = schemaDraftFrom(input);
  const confirm = draft.confirm ?? query.flag('confirm');
  const { version, state } = await updateSchema(schema, { ...draft, confirm }, context);

  // The migration is no part of the idempotent write, so a retry after a crash finishes it without a second version.
  const migration = draft.migration === undefined ? undefined : await migrationOf(session, version);
  if (!migration) return reply(version, state);
  const { migrateFinals } = draft;
  return longWork(context, {
    type: 'migration',
    schema,
    run: async (progress) =>
      reportState(await migrate(session, migration, { migrateFinals, progress }), context),
    report: (report) => ({ ...state, ...report }),
    reply: (report) => reply(version, { ...state, migration: report }),
  });
}
