import { t } from '../../../language/phrase.ts';
import type { FormSpec } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import type { Session } from '../../model/session.ts';
import { importableRoles } from '../../model/transfer/importing.ts';
import { messageField } from '../documents/save-forms.ts';

/** Administrators may leave `role` blank. Everyone else can only save in their own roles' lines. */
export function importForm(session: Session, schema: Schema): FormSpec | false {
  const roles = importableRoles(session, schema).map(({ name }) => name);
  if (!schema.managed && roles.length === 0) return false;
  return {
    title: t`Import documents`,
    target: to('import', schema),
    contentType: 'multipart/form-data',
    fields: [
      { name: 'name', prompt: t`The pointer to each record's name, such as /id` },
      { name: 'content', prompt: t`The pointer to its content, unless that is the whole record` },
      { name: 'generateNames', prompt: t`Make up a name for each record that has none`, type: 'checkbox' },
      {
        name: 'role',
        prompt: t`Save changed records in this role's lines`,
        required: !schema.managed || undefined,
        options: { values: roles },
      },
      { name: 'final', prompt: t`Save them as final`, type: 'checkbox' },
      messageField,
      { name: 'dryRun', prompt: t`Only check, and change nothing`, type: 'checkbox' },
      { name: 'text', prompt: t`The records, as JSON Lines or a JSON array`, type: 'textarea' },
      { name: 'file', prompt: t`Or a file of them`, type: 'file' },
    ],
  };
}
