import { t } from '../../language/phrase.ts';
import { runBySize } from '../workers/offload.ts';
import type { Field } from './representation.ts';
import type { FormSpec } from './resource.ts';
import type { Translatable } from './target.ts';
import { reindent } from './text-jobs.ts';

const jobsUrl = new URL('./text-jobs.ts', import.meta.url);

export const nameField = (value?: string): Field<Translatable> => ({
  name: 'name',
  prompt: t`Name`,
  required: true,
  value,
});

/** Compact JSON as a person would edit it. Large content is indented on a worker. */
export const editableText = (json: string): string | Promise<string> =>
  runBySize(json.length, jobsUrl, reindent, json);

/** The two ways to send JSON: as a value, or as source that a person has typed, which `text` prefills. */
export const jsonFields = (text?: string): Field<Translatable>[] => [
  { name: 'content', prompt: t`Content, as a JSON value`, type: 'json' },
  { name: 'text', prompt: t`Content, as source text`, type: 'textarea', value: text },
];

export const withdrawForm: FormSpec = { title: t`Withdraw`, method: 'DELETE' };

export const timeOf = (milliseconds: number): string => new Date(milliseconds).toISOString();
