import { t } from '../../language/phrase.ts';
import { type Field, IndentedJson } from './representation.ts';
import type { FormSpec } from './resource.ts';
import type { Translatable } from './target.ts';

export const nameField = (value?: string): Field<Translatable> => ({
  name: 'name',
  prompt: t`Name`,
  required: true,
  value,
});

/** The two ways to send JSON: as a value, or as source that a person has typed, which compact `json` prefills. */
export const jsonFields = (json?: string): Field<Translatable>[] => [
  { name: 'content', prompt: t`Content, as a JSON value`, type: 'json' },
  {
    name: 'text',
    prompt: t`Content, as source text`,
    type: 'textarea',
    value: json && new IndentedJson(json),
  },
];

export const withdrawForm: FormSpec = { title: t`Withdraw`, method: 'DELETE' };

export const timeOf = (milliseconds: number): string => new Date(milliseconds).toISOString();
