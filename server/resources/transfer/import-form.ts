import { t } from '../../../language/phrase.ts';
import type { FormSpec } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import type { Session } from '../../model/session.ts';
import { importableRoles } from '../../model/transfer/importing.ts';
import { dateOrders, decimalMarks, delimiters } from '../../model/transfer/sheets/sheet.ts';
import { messageField } from '../documents/save-forms.ts';

const sheetFields: NonNullable<FormSpec['fields']> = [
  { name: 'decimal', prompt: t`Spreadsheets: the decimal mark`, options: { values: decimalMarks } },
  { name: 'dateOrder', prompt: t`Spreadsheets: the order of day and month`, options: { values: dateOrders } },
  { name: 'timeZone', prompt: t`Spreadsheets: the time zone, such as Europe/Paris` },
  { name: 'sheet', prompt: t`Spreadsheets: the name of the sheet` },
  { name: 'headerRow', prompt: t`Spreadsheets: the row of the header`, type: 'number' },
  {
    name: 'delimiter',
    prompt: t`CSV: what separates the cells`,
    options: { values: [...delimiters.keys()] },
  },
  { name: 'encoding', prompt: t`CSV: the encoding, such as windows-1250` },
  { name: 'preview', prompt: t`Spreadsheets: only show how the columns are read`, type: 'checkbox' },
];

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
      { name: 'text', prompt: t`The records, as JSON Lines, a JSON array or CSV`, type: 'textarea' },
      { name: 'file', prompt: t`Or a file of them, which can also be TSV or xlsx`, type: 'file' },
      ...sheetFields,
    ],
  };
}
