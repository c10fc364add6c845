import { t } from '../../language/phrase.ts';
import { isTooLargeForMainThread, runBySize } from '../workers/offload.ts';
import { type Field, IndentedJson } from './representation.ts';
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

export type EditableText = string | IndentedJson;

/** Compact JSON as a person would edit it. Large content is indented on a worker. */
export const editableText = (json: string): EditableText | Promise<EditableText> =>
  isTooLargeForMainThread(json.length)
    ? runBySize(json.length, jobsUrl, reindent, json)
    : new IndentedJson(json);

/** The two ways to send JSON: as a value, or as source that a person has typed, which `text` prefills. */
export const jsonFields = (text?: EditableText): Field<Translatable>[] => [
  { name: 'content', prompt: t`Content, as a JSON value`, type: 'json' },
  { name: 'text', prompt: t`Content, as source text`, type: 'textarea', value: text },
];

export const withdrawForm: FormSpec = { title: t`Withdraw`, method: 'DELETE' };

export const timeOf = (milliseconds: number): string => new Date(milliseconds).toISOString();
