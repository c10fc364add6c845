import type { Command } from 'commander';
import type { Context } from './context.ts';

type Handler = (context: Context, ...args: never[]) => Promise<void>;

/** Makes a command's action from a handler that is loaded only when the command runs. */
export type Lazy = (load: () => Promise<Handler>) => (...args: unknown[]) => Promise<void>;

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  recension ${line}`).join('\n')}`;

/** Starts a command from its usage, its summary and its examples. */
export const define = (parent: Command, usage: string, summary: string, ...shown: string[]): Command =>
  parent
    .command(usage)
    .description(summary)
    .addHelpText('after', examples(...shown));

/** Gathers an option that can be given several times. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
