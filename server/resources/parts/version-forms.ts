import { stringify } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import type { SchemaDraft } from '../../model/schemas/publishing.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import { versionOf, versionRow, versionText } from '../../model/schemas/versions.ts';
import type { Call } from '../kit/call.ts';
import { jsonFields } from '../kit/fields.ts';
import type { Field } from '../kit/representation.ts';
import type { FormSpec } from '../kit/resource.ts';
import { to, type Words } from '../kit/target.ts';
import { assertFormatField } from './schema-forms.ts';

/** Prefilled from the draft, and else from the newest version. */
export async function versionForms(
  schema: Schema,
  { session }: Call,
  draft: SchemaDraft = {},
): Promise<Record<'default' | 'preview', Required<Pick<FormSpec, 'fields'>> & FormSpec>> {
  const newest = versionOf(schema);
  const fields: Field<Words>[] = [
    ...jsonFields(draft.source?.text ?? (await versionText(session, newest))),
    assertFormatField(draft.assertFormat ?? (await versionRow(session, newest.id)).assertFormat),
    {
      name: 'migration',
      prompt: t`Migration: a JSON Patch for the open lines`,
      type: 'textarea',
      value: draft.migration === undefined ? undefined : stringify(draft.migration, 2),
    },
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
