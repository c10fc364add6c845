import { Command, CommanderError } from 'commander';
import { version } from '../version.ts';
import { addAdminCommands } from './admin/commands.ts';
import type { GlobalFlags } from './context.ts';
import { examples, type LazyAction } from './define.ts';
import { addGenericCommands } from './generic/commands.ts';
import type { Io } from './io.ts';
import { addMergeFileCommand } from './merge-file/commands.ts';
import { addQueueCommands } from './queue/commands.ts';
import { addTransferCommands } from './transfer/commands.ts';
import { addWorkCommands } from './work/commands.ts';

const footer = `${examples('sign-in http://localhost:3000', 'pull schema_a foo foo.json', 'push foo.json -m "Count again" --final', 'help pull')}

RECENSION_URL and RECENSION_TOKEN win over what sign-in has kept.
Exit codes: 1 failed, 2 wrong usage, 3 denied, 4 missing, 5 conflict, 6 invalid, 7 unreachable.`;

const contextOf = async (program: Command, io: Io) =>
  new (await import('./context.ts')).Context(io, program.opts<GlobalFlags>());

/** Builds the command line. `addMore` lets `bin/` add the server's commands, which `client/` may not import. */
export function createProgram(io: Io, addMore?: (program: Command) => void): Command {
  const program = new Command('recension')
    .description('Edit schema-checked JSON together, through a HAL API.')
    .version(version)
    .option('--url <root>', "the API's root")
    .option('--json', 'print JSON; a list is one value a line')
    .addHelpText('after', footer)
    .configureOutput({ writeOut: (text) => io.stdout.write(text), writeErr: (text) => io.stderr.write(text) })
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help for the usage and examples.')
    .exitOverride()
    .commandsGroup('Work:')
    .helpCommand(true);

  const lazy: LazyAction =
    (load) =>
    async (...values) => {
      const [context, handler] = await Promise.all([contextOf(program, io), load()]);
      await handler(context, ...(values as never[])).finally(() => context.prompts.close());
    };
  addWorkCommands(program, lazy);
  addQueueCommands(program, lazy);
  addMergeFileCommand(program, lazy);
  addTransferCommands(program, lazy);
  addAdminCommands(program.commandsGroup('Sign in and manage:'), lazy);
  addGenericCommands(program.commandsGroup('For any HAL API:'), lazy);
  addMore?.(program.commandsGroup('Run a server:'));
  return program;
}

/** Runs one command and returns its exit code. */
export async function run(
  args: readonly string[],
  ...parts: Parameters<typeof createProgram>
): Promise<number> {
  const [io] = parts;
  const program = createProgram(...parts);
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    const { CliError, exitCodes } = await import('./cli-error.ts');
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : exitCodes.usage;
    const failure = CliError.from(error);
    const { flags, err } = await contextOf(program, io);
    if (flags.json) err.jsonLine(failure);
    else failure.print(err);
    return exitCodes[failure.kind];
  }
}
