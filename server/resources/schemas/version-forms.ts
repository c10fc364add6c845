import { stringify } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import type { SchemaDraft } from '../../model/schemas/editing.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import { versionOf, versionRow, versionText } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { jsonFields } from '../../framework/fields.ts';
import type { Field } from '../../framework/representation.ts';
import type { FormSpec } from '../../framework/resource.ts';
import { to, type Translatable } from '../../framework/target.ts';
import { fileFields } from './file-fields.ts';
import { assertFormatField, migrateFinalsField } from './schema-forms.ts';

/** The forms that make and preview a new version, prefilled from `draft` or else from the newest version. */
export async function versionForms(
  schema: Schema,
  { session }: RequestContext,
  draft: SchemaDraft = {},
): Promise<Record<'default' | 'preview', Required<Pick<FormSpec, 'fields'>> & FormSpec>> {
  const newest = versionOf(schema);
  const fields: Field<Translatable>[] = [
    ...jsonFields(draft.source?.text ?? (await versionText(session, newest))),
    ...fileFields(draft.files),
    assertFormatField(draft.assertFormat ?? (await versionRow(session, newest.id)).assertFormat),
    {
      name: 'migration',
      prompt: t`Migration: a JSON Patch for the open lines`,
      type: 'textarea',
      value: draft.migration === undefined ? undefined : stringify(draft.migration, 2),
    },
    migrateFinalsField(draft.migrateFinals),
  ];
  const confirm = {
    name: 'confirm',
    prompt: t`Make it even if content becomes invalid`,
    value: draft.confirm,
  };
  return {
    default: {
      title: t`Make a new version`,
      target: to('versions', schema),
      fields: [...fields, { ...confirm, type: 'checkbox' }],
    },
    preview: { title: t`Preview a new version`, target: to('impact', schema), changesNothing: true, fields },
  };
}
