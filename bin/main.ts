import { run } from '../client/cli/program.ts';
import { addServerCommands } from './server-commands.ts';

const { stdout, stderr, env } = process;

// A closed pipe, as in `recension list | head`, is a normal way to end.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});
// If standard error is closed, finish the command without its messages.
stderr.on('error', () => undefined);

const io = {
  // A getter, because accessing `process.stdin` changes its mode, which commands that never read it should not
  // do.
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
