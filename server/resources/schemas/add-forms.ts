import { reindent } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { jsonFields, nameField } from '../../framework/fields.ts';
import type { FormSpec } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { fileFields } from './file-fields.ts';
import { assertFormatField, settingFields } from './schema-forms.ts';

export const addSchemaForm = async (context: RequestContext, json?: string): Promise<FormSpec> => ({
  title: t`Add a schema`,
  target: to('schemas'),
  fields: [
    nameField(),
    ...jsonFields(json),
    ...fileFields(),
    assertFormatField(true),
    ...(await settingFields(context)),
  ],
});

export const inferForm = (sample?: string): FormSpec => ({
  title: t`Infer a schema from sample documents`,
  target: to('inference'),
  changesNothing: true,
  fields: [
    { name: 'samples', prompt: t`Samples, as a JSON array`, type: 'json' },
    {
      name: 'text',
      prompt: t`Samples, as JSON Lines, a JSON array or YAML`,
      type: 'textarea',
      value: sample && reindent(sample),
    },
  ],
});
