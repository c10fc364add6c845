import { join } from 'node:path';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { styled } from '../output.ts';

const actions = [
  'created',
  'saved',
  'merged',
  'written',
  'withdrawn',
  'deleted',
  'skipped',
  'unchanged',
] as const;

/**
 * What was done about a file. A document is `created`, `saved` or `withdrawn`, a file is `written` or `deleted`,
 * and both change when they are `merged`.
 */
export type Action = (typeof actions)[number];

/** Tells the user what needs their attention as it comes up, and sums up at the end. */
export class SyncReport {
  readonly #counts = Object.fromEntries(actions.map((action) => [action, 0])) as Record<Action, number>;
  readonly #changes: { file: string; action: Action; message?: string }[] = [];
  readonly #failures: CliError[] = [];

  constructor(
    private readonly context: Context,
    /** The folder as the user wrote it. */
    private readonly folder: string,
    private readonly dryRun: boolean,
  ) {}

  /** A path within the folder, as the user would write it. */
  shown(path: string): string {
    return join(this.folder, path);
  }

  done(path: string, action: Action): void {
    const { out, flags } = this.context;
    this.#counts[action]++;
    if (action === 'unchanged') return;
    this.#changes.push({ file: this.shown(path), action });
    if (this.dryRun && !flags.json)
      out.line(styled('green', action.padEnd('withdrawn'.length)), this.shown(path));
  }

  skip(path: string, message: string): void {
    const { err, flags } = this.context;
    this.#counts.skipped++;
    this.#changes.push({ file: this.shown(path), action: 'skipped', message });
    if (!flags.json) err.line(styled('yellow', 'skipped:'), `${this.shown(path)}:`, message);
  }

  fail(path: string, error: CliError): void {
    const { err, flags } = this.context;
    const failure = CliError.from(error, { file: { ...error.details.file, name: this.shown(path) } });
    this.#failures.push(failure);
    if (flags.json) return;
    if (failure.kind === 'conflict')
      err.line(styled('red', 'conflict:'), `${this.shown(path)}:`, failure.message);
    else failure.print(err);
  }

  /** Prints the summary, and throws if anything failed. `refused` lists the new files that the server refused. */
  finish(refused: readonly object[]): void {
    const { dryRun } = this;
    const conflicts = this.#failures.filter(({ kind }) => kind === 'conflict');
    const others = this.#failures.filter(({ kind }) => kind !== 'conflict');
    const counts = { ...this.#counts, conflicts: conflicts.length, failed: others.length + refused.length };
    const summary = Object.entries(counts)
      .filter(([name, count]) => count > 0 || name === 'unchanged')
      .map(([name, count]) => `${count} ${name === 'conflicts' ? 'in conflict' : name}`);
    this.context.report(
      { dryRun, ...counts, changes: this.#changes, failures: [...this.#failures, ...refused] },
      dryRun && 'Dry run:',
      `${summary.join(', ')}.`,
    );
    if (counts.conflicts + counts.failed === 0) return;
    const kind = conflicts.length > 0 ? 'conflict' : (others[0]?.kind ?? 'invalid');
    const advice = conflicts.find(({ details }) => details.advice)?.details.advice;
    throw new CliError(kind, 'Not every file could be synced.', { advice });
  }
}
