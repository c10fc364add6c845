import type { Command } from 'commander';
import type { Context } from './context.ts';

type Handler = (context: Context, ...args: never[]) => Promise<void>;

/** Makes a command's action from a handler that is loaded only when the command runs. */
export type LazyAction = (load: () => Promise<Handler>) => (...args: unknown[]) => Promise<void>;

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  recension ${line}`).join('\n')}`;

/** Adds a subcommand with its usage, summary and examples. */
export const defineCommand = (parent: Command, usage: string, summary: string, ...shown: string[]): Command =>
  parent
    .command(usage)
    .description(summary)
    .addHelpText('after', examples(...shown));

/** A Commander option parser that collects the values of a repeatable option. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
