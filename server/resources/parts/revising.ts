import { t } from '../../../language/phrase.ts';
import { once } from '../../model/idempotency.ts';
import { NeedsConfirmation } from '../../model/schemas/impact.ts';
import { migrate, migrationOf } from '../../model/schemas/migration.ts';
import { reviseSchema, type SchemaDraft } from '../../model/schemas/publishing.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import { type Version, versionOf } from '../../model/schemas/versions.ts';
import type { Call } from '../kit/call.ts';
import { demandSameKeys } from '../kit/contradictions.ts';
import { notesOn, Obstacle } from '../kit/replies.ts';
import type { Field, State } from '../kit/representation.ts';
import { to, type Words } from '../kit/target.ts';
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
}: SchemaDraft): Field<Words>[] {
  const values = { name, decider, blind, fieldRules, arrayKeys };
  const hidden = Object.entries(values).flatMap(([field, value]): Field<Words>[] => {
    const text = typeof value === 'object' ? JSON.stringify(value) : value;
    return text === undefined ? [] : [{ name: field, prompt: field, type: 'hidden', value: text }];
  });
  if (!roles) return hidden;
  return [
    ...hidden,
    { name: 'roles', prompt: t`Roles`, options: { values: roles, selected: roles, many: true } },
  ];
}

async function askToConfirm(refusal: NeedsConfirmation, schema: Schema, draft: SchemaDraft, call: Call) {
  const { default: form } = await versionForms(schema, call, { ...draft, confirm: true });
  return new Obstacle(refusal, {
    state: { impact: reportState(refusal.impact, call) },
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
  call: Call,
): Promise<{ version: Version; state: State }> {
  const { session, tags } = call;
  const version = await once(
    session,
    'versions',
    async () => versionOf(await reviseSchema(session, schema, draft, tags)),
    ({ id }) => (schema.row.versions.includes(id) ? versionOf(schema, id) : undefined),
  ).catch(async (error: unknown) => {
    throw error instanceof NeedsConfirmation ? await askToConfirm(error, schema, draft, call) : error;
  });
  // A request that is repeated after a crash makes no second version, and finishes the migration.
  const migration = draft.migration === undefined ? undefined : await migrationOf(session, version);
  const report = migration && reportState(await migrate(session, migration), call);
  return { version, state: { ...notesOn(draft.source, call), migration: report } };
}

export async function reviseFromForm(schema: Schema, call: Call): ReturnType<typeof revise> {
  const input = await call.body.input();
  demandSameKeys(input, schema.keys);
  const draft = schemaDraftFrom(input);
  return revise(schema, { ...draft, confirm: draft.confirm ?? call.query.flag('confirm') }, call);
}
