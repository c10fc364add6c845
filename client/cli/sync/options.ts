import { CliError } from '../cli-error.ts';
import type { SourceFlags } from '../transfer/export-source.ts';
import type { SaveFlags } from '../work/saving.ts';

export interface SyncFlags extends SourceFlags, SaveFlags {
  dryRun?: boolean;
  delete?: boolean;
  reopen?: boolean;
  prefer?: 'file' | 'server';
}

const maxPointersShown = 5;

/** A conflict that `--prefer` would settle. */
export const conflict = (reason: string): CliError =>
  new CliError('conflict', reason, {
    advice: 'Make the two sides equal, or settle every conflict with --prefer file or --prefer server.',
  });

export function conflictAt(conflicts: readonly { pointer: string }[], otherSide: string): CliError {
  const pointers = conflicts.slice(0, maxPointersShown).map(({ pointer }) => pointer || '(the whole)');
  const more = conflicts.length > pointers.length ? ` and ${conflicts.length - pointers.length} more` : '';
  return conflict(`The file and ${otherSide} both changed ${pointers.join(', ')}${more}.`);
}
