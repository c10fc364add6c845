import { t } from '../../../language/phrase.ts';
import type { Line } from '../../model/documents/lines.ts';
import { jsonFields } from '../../framework/fields.ts';
import type { Field } from '../../framework/representation.ts';
import type { FormSpec } from '../../framework/resource.ts';
import { action, to, type Translatable } from '../../framework/target.ts';

export const headField = ({ head }: Line): Field<Translatable> => ({
  name: 'head',
  prompt: t`The newest revision, which this builds on`,
  type: 'hidden',
  value: head.id,
});

export const messageField: Field<Translatable> = { name: 'message', prompt: t`Message` };
export const finalField: Field<Translatable> = { name: 'final', prompt: t`Mark as final`, type: 'checkbox' };

export const parentField: Field<Translatable> = {
  name: 'parent',
  prompt: t`The revision that was opened`,
  type: 'hidden',
};

export const ancestryFields = (parent?: string, merged?: readonly string[]): Field<Translatable>[] => [
  { ...parentField, value: parent },
  { name: 'merged', prompt: t`Revisions that this merges`, type: 'hidden', value: merged?.join() },
];

export const saveForm = (line: Line, prefill: { json?: string; parent?: string } = {}): FormSpec => ({
  title: t`Save as ${`rev_${line.head.number + 1}`} of ${line.name}`,
  target: to('revisions', line),
  fields: [
    ...jsonFields(prefill.json),
    messageField,
    finalField,
    ...ancestryFields(prefill.parent),
    headField(line),
  ],
});

export const patchForm = (line: Line): FormSpec => ({
  title: t`Patch the content`,
  target: action('patch', line),
  fields: [
    { name: 'patch', prompt: t`A JSON Patch, or a merge patch`, type: 'textarea', required: true },
    messageField,
    finalField,
    headField(line),
  ],
});

export const reopenForm = (line: Line): FormSpec => ({
  title: line.isOwn ? t`Reopen` : t`Send back`,
  target: action('reopen', line),
  fields: [messageField, headField(line)],
});
