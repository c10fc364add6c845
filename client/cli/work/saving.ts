import { type Resource, stringifyJson, type Values } from '../../core/index.ts';
import type { Conflict, Line, Merge, MergedChange, Revision, Side } from '../../resources.ts';
import { toRawJson } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { splitPair } from '../generic/steps.ts';
import { titleOf } from '../lookup.ts';
import { reportNotes, warn } from '../notes.ts';
import { type Output, styled } from '../output.ts';

export interface SaveFlags {
  message?: string;
  final?: boolean;
}

export interface ResolveFlags {
  take?: string[];
  set?: string[];
  reject?: string[];
}

export function requireWritable(line: Resource<Line>): Resource<Line> {
  const { name, final } = line.data;
  if (line.form()) return line;
  if (!final) throw new CliError('denied', `You may not save in the line "${name}".`);
  throw new CliError('conflict', `The line "${name}" is final.`, {
    advice: '"recension reopen" lets it take saves again.',
  });
}

/** Warns that content was, or would be, saved although it does not meet its schema. */
export function reportErrors(
  context: Context,
  errors: readonly { pointer?: string; message?: string }[] = [],
): void {
  if (errors.length === 0) return;
  warn(context, 'The content does not meet its schema yet, which a final must.');
  context.err.table(errors.map(({ pointer, message }) => [`  ${pointer || '(the whole)'}`, message]));
}

export function reportSaved(context: Context, { data }: Resource<Revision>): void {
  context.report({ ...data, content: undefined }, styled('green', 'Saved'), titleOf(data));
  reportNotes(context, data);
  reportErrors(context, data.errors);
  if (!data.unmerged?.length) return;
  const work = data.unmerged.map(({ role, name }) => `${role} (${name})`).join(', ');
  warn(
    context,
    `This final leaves the newest work of ${work} unmerged. To take it in, run "recension reopen" and then "recension merge".`,
  );
}

const shown = (value: unknown) => (value === undefined ? styled('dim', '(nothing)') : stringifyJson(value));

const choicesOf = (sides: readonly Side[]) => sides.map(({ choice }) => choice).join(', ');

function showConflict(out: Output, { pointer, base, groups }: Conflict): void {
  out.line(styled('yellow', 'conflict at'), styled('cyan', pointer || '(the whole)'));
  out.table([
    ['  base', '', shown(base)],
    ...groups.map(({ count, sides, value }) => [
      `  ${choicesOf(sides)}`,
      count > 1 ? `${count} agree` : sides[0]?.author,
      shown(value),
    ]),
  ]);
}

export function showChanges(out: Output, changes: readonly MergedChange[]): void {
  if (changes.length === 0) return;
  out.line(styled('yellow', 'taken without asking'));
  for (const { op, pointer, base, value, sides } of changes) {
    const what = op === 'move' ? ['reordered'] : [shown(base), '→', shown(value)];
    out.line(' ', styled('cyan', pointer || '(the whole)'), ...what, styled('dim', `by ${choicesOf(sides)}`));
  }
}

/**
 * Resolves a merge's conflicts from the flags, or by asking on a terminal. Returns the form values to
 * submit and a preview of the result.
 */
export async function resolveConflicts(
  context: Context,
  merge: Resource<Merge>,
  { take = [], set = [], reject = [] }: ResolveFlags,
  work: Values = {},
) {
  const resolutions = new Map<string, object>([
    ...reject.map((pointer) => [pointer, { choice: 'base' }] as const),
    ...take.map(splitPair).map(([pointer, choice]) => [pointer, { choice }] as const),
    ...set.map(splitPair).map(([pointer, json]) => [pointer, { value: toRawJson(json) }] as const),
  ]);
  const values: Values = { ...work, resolutions };
  const preview = async () => (await merge.submit<Merge>(values, { form: 'preview' })).data;
  const result = await preview();
  const { conflicts } = result;
  if (conflicts.length === 0) return { values, result };

  if (context.io.stdin.isTTY && !context.flags.json) {
    for (const conflict of conflicts) {
      showConflict(context.err, conflict);
      values[conflict.field] = await context.prompts.askRequired('A side, or a new value as JSON');
    }
    return { values, result: await preview() };
  }
  if (context.flags.json) context.out.json(result);
  else {
    conflicts.forEach((conflict) => showConflict(context.out, conflict));
    showChanges(context.out, result.changes);
  }
  throw new CliError('conflict', `Nothing was saved. Open conflicts: ${conflicts.length}.`, {
    advice: 'Settle each with --take POINTER=SIDE or --set POINTER=JSON.',
  });
}
