import { reindent } from '../../json/stringify.ts';
import { t } from '../../language/phrase.ts';
import type { Field } from './representation.ts';
import type { FormSpec } from './resource.ts';
import type { Translatable } from './target.ts';

export const nameField = (value?: string): Field<Translatable> => ({
  name: 'name',
  prompt: t`Name`,
  required: true,
  value,
});

/** The two ways to send JSON: as a value, or as source that a person has typed. */
export const jsonFields = (opened?: string): Field<Translatable>[] => [
  { name: 'content', prompt: t`Content, as a JSON value`, type: 'json' },
  { name: 'text', prompt: t`Content, as source text`, type: 'textarea', value: opened && reindent(opened) },
];

export const withdrawForm: FormSpec = { title: t`Withdraw`, method: 'DELETE' };

export const timeOf = (milliseconds: number): string => new Date(milliseconds).toISOString();
