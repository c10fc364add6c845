import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { Line } from '../../model/documents/lines.ts';
import { invalidField } from '../../model/errors.ts';
import { choicesAmong, type Decision } from '../../model/review/choices.ts';
import type { MergeProposal } from '../../model/review/merging.ts';
import { jsonFields } from '../../framework/fields.ts';
import type { Input } from '../../framework/input.ts';
import type { Field } from '../../framework/representation.ts';
import type { FormSpec } from '../../framework/resource.ts';
import { type Target, to, type Translatable } from '../../framework/target.ts';
import { ancestryFields, finalField, headField, messageField } from '../documents/save-forms.ts';

/** The query that identifies a merge. With `parent`, the merge takes unsaved work that builds on that revision. */
export type MergeQuery = Partial<{ from: readonly string[]; parent: string; merged: readonly string[] }>;

/** What the user entered in a save or merge form, kept to prefill the form when it is shown again. */
export interface FormValues {
  text?: string;
  message?: string;
  final?: boolean;
}

export const formValuesIn = async (input: Input): Promise<FormValues> => ({
  text: await input.editableSource(),
  message: input.text('message'),
  final: input.flag('final'),
});

export const toMerge = (line: Line, query: MergeQuery): Target => to('merge', line, { query });

export const conflictField = (pointer: string): string => `conflict:${pointer}`;

function decisionIn(entry: Json): Decision {
  const [choice, value] =
    entry instanceof Map && entry.size === 1 ? [entry.get('choice'), entry.get('value')] : [];
  if (typeof choice === 'string') return { choice };
  if (value !== undefined) return { value };
  throw invalidField(
    'resolutions',
    t`Each member of “resolutions” must have either a “choice” or a “value”.`,
  );
}

/** Reads the user's decision at each pointer, from that pointer's own field or from `resolutions`, which wins. */
export function decisionsIn(input: Input, pointers: readonly string[]): Map<string, Decision> {
  const decisions = new Map<string, Decision>();
  for (const pointer of pointers) {
    const value = input.value(conflictField(pointer));
    if (value !== undefined) decisions.set(pointer, typeof value === 'string' ? { typed: value } : { value });
  }
  const resolutions = input.structure('resolutions') ?? new Map<string, Json>();
  if (!(resolutions instanceof Map))
    throw invalidField(
      'resolutions',
      t`“resolutions” must be an object whose keys are the conflicts' pointers.`,
    );
  for (const [pointer, entry] of resolutions) decisions.set(pointer, decisionIn(entry));
  return decisions;
}

const decisionText = (decision: Decision) =>
  'typed' in decision ? decision.typed : 'choice' in decision ? decision.choice : stringify(decision.value);

/** A field for each conflict, and for each change that the user has decided on. */
function conflictFields({ allConflicts, sides, decisions }: MergeProposal): Field<Translatable>[] {
  const choices = choicesAmong(sides);
  const pointers = new Set([...allConflicts.map(({ pointer }) => pointer), ...decisions.keys()]);
  return [...pointers].map((pointer) => {
    const decision = decisions.get(pointer);
    return {
      name: conflictField(pointer),
      prompt: t`At “${pointer}”: one of ${choices}, or a new value as JSON`,
      value: decision && decisionText(decision),
    };
  });
}

export const mergeForm = (
  line: Line,
  query: MergeQuery,
  values: FormValues,
  proposal?: MergeProposal,
): FormSpec => ({
  title: t`Merge, and save as ${`rev_${line.head.number + 1}`} of ${line.name}`,
  target: toMerge(line, query),
  fields: [
    ...(proposal && !proposal.result ? conflictFields(proposal) : []),
    {
      name: 'resolutions',
      prompt: t`A choice or a value for each conflict or change, by its pointer`,
      type: 'json',
    },
    ...jsonFields().map((field) => (field.name === 'text' ? { ...field, value: values.text } : field)),
    { ...messageField, value: values.message },
    { ...finalField, value: values.final },
    ...(query.parent === undefined ? [] : ancestryFields(query.parent, query.merged)),
    headField(line),
  ],
});
