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
import { schemaDraftFrom } from './schema-forms.ts';
import { versionForms } from './version-forms.ts';

/** The settings that came with a version, so that confirming it does not lose them. */
function carriedSettings({
  name,
  roles,
  decider,
  blind,
  fieldRules,
  arrayKeys,
}: SchemaDraft): Field<Translatable>[] {
  const values = { name, decider, blind, fieldRules, arrayKeys };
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

async function askToConfirm(
  refusal: ConfirmationRequiredError,
  schema: Schema,
  draft: SchemaDraft,
  context: RequestContext,
) {
  const { default: form } = await versionForms(schema, context, { ...draft, confirm: true });
  return new RecoverableError(refusal, {
    state: { impact: reportState(refusal.impact, context) },
    links: { 'rec:schema': to(schema), ...reportLinks(refusal.impact) },
    forms: {
      default: {
        ...form,
        title: t`Make the version anyway`,
        fields: [...form.fields, ...carriedSettings(draft)],
      },
    },
  });
}

/** Gives the version that is the newest once the draft has been applied, and what to say of it in the reply. */
export async function revise(
  schema: Schema,
  draft: SchemaDraft,
  context: RequestContext,
): Promise<{ version: Version; state: State }> {
  const { session, ifMatch: tags } = context;
  const version = await idempotently(
    session,
    'versions',
    async () => versionOf(await reviseSchema(session, schema, draft, tags)),
    ({ id }) => (schema.row.versions.includes(id) ? versionOf(schema, id) : undefined),
  ).catch(async (error: unknown) => {
    throw error instanceof ConfirmationRequiredError
      ? await askToConfirm(error, schema, draft, context)
      : error;
  });
  // A request that is repeated after a crash makes no second version, and finishes the migration.
  const migration = draft.migration === undefined ? undefined : await migrationOf(session, version);
  const report = migration && reportState(await migrate(session, migration), context);
  return { version, state: { ...notesOn(draft.source, context), migration: report } };
}

export async function reviseFromForm(schema: Schema, context: RequestContext): ReturnType<typeof revise> {
  const input = await context.body.input();
  assertKeysMatchUri(input, schema.keys);
  const draft = schemaDraftFrom(input);
  return revise(schema, { ...draft, confirm: draft.confirm ?? context.query.flag('confirm') }, context);
}
