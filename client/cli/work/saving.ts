import { type Resource, stringifyJson, type Values } from '../../core/index.ts';
import type { Conflict, Line, Merge, Revision } from '../../resources.ts';
import { toRawJson } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { splitPair } from '../generic/steps.ts';
import { titleOf } from '../lookup.ts';
import { type Output, styled } from '../output.ts';

export interface SaveFlags {
  message?: string;
  final?: boolean;
}

export interface ResolveFlags {
  take?: string[];
  set?: string[];
}

export function requireWritable(line: Resource<Line>): Resource<Line> {
  const { name, final } = line.data;
  if (line.form()) return line;
  if (!final) throw new CliError('denied', `You may not save in the line "${name}".`);
  throw new CliError('conflict', `The line "${name}" is final.`, {
    advice: '"recension reopen" lets it take saves again.',
  });
}

export const reportSaved = (context: Context, { data }: Resource<Revision>): void =>
  context.report({ ...data, content: undefined }, styled('green', 'Saved'), titleOf(data));

const shown = (value: unknown) => (value === undefined ? styled('dim', '(nothing)') : stringifyJson(value));

function showConflict(out: Output, { pointer, base, sides }: Conflict): void {
  out.line(styled('yellow', 'conflict at'), styled('cyan', pointer || '(the whole)'));
  out.table([
    ['  base', '', shown(base)],
    ...sides.map(({ choice, author, value }) => [`  ${choice}`, author, shown(value)]),
  ]);
}

/**
 * Resolves a merge's conflicts from `--take` and `--set`, or by asking on a terminal. Returns the form values to
 * submit and a preview of the result.
 */
export async function resolveConflicts(
  context: Context,
  merge: Resource<Merge>,
  { take = [], set = [] }: ResolveFlags,
  work: Values = {},
) {
  const resolutions = new Map<string, object>([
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
  else conflicts.forEach((conflict) => showConflict(context.out, conflict));
  throw new CliError('conflict', `Nothing was saved. Open conflicts: ${conflicts.length}.`, {
    advice: 'Settle each with --take POINTER=SIDE or --set POINTER=JSON.',
  });
}
