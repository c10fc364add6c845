import { t } from '../../../language/phrase.ts';
import type { Line } from '../../model/documents/lines.ts';
import type { Field } from './representation.ts';
import type { Words } from './target.ts';

export const headField = ({ head }: Line): Field<Words> => ({
  name: 'head',
  prompt: t`The newest revision, which this builds on`,
  type: 'hidden',
  value: head.id,
});

export const messageField: Field<Words> = { name: 'message', prompt: t`Message` };
export const finalField: Field<Words> = { name: 'final', prompt: t`Mark as final`, type: 'checkbox' };

export const ancestryFields = (parent?: string, merged?: readonly string[]): Field<Words>[] => [
  { name: 'parent', prompt: t`The revision that was opened`, type: 'hidden', value: parent },
  { name: 'merged', prompt: t`Revisions that this merges`, type: 'hidden', value: merged?.join() },
];
