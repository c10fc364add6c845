import { run } from '../client/cli/program.ts';
import { addServerCommands } from './server-commands.ts';

const { stdout, stderr, env } = process;

// A reader that has had enough, such as `head`, is no failure.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});
// With nobody left to read the messages, the work can still be finished.
stderr.on('error', () => undefined);

const io = {
  // Opening standard input changes its mode, which a command that never reads it should not do.
  get stdin() {
    return process.stdin;
  },
  stdout,
  stderr,
  env,
  cwd: process.cwd(),
};

const code = await run(process.argv.slice(2), io, addServerCommands);
if (code !== 0) process.exitCode = code;
