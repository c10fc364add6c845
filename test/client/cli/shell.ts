import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { run } from '../../../client/cli/program.ts';

const folders = [];
export const removeShells = () => folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true }));

/** One user's shell: a folder, a home and an environment. Commands run in this process. */
export function shell(variables = {}) {
  const base = mkdtempSync(join(tmpdir(), 'recension-cli-'));
  folders.push(base);
  const [cwd, config] = [join(base, 'work'), join(base, 'config')];
  mkdirSync(cwd);
  const env = { PATH: process.env.PATH, XDG_CONFIG_HOME: config, ...variables };

  /** `args` is a list, or one text that is split at spaces. `seen` fills while the command runs. */
  async function recension(args, { input = '', terminal = false, signal, seen = {}, env: more } = {}) {
    const sink = (name) => {
      seen[name] = '';
      const write = (chunk, _, done) => ((seen[name] += chunk), done());
      return Object.assign(new Writable({ write }), { isTTY: terminal });
    };
    const stdin = typeof input === 'string' ? new PassThrough().end(input) : input;
    const io = {
      stdin: Object.assign(stdin, { isTTY: terminal }),
      stdout: sink('out'),
      stderr: sink('err'),
      env: { ...env, ...more },
      cwd,
      signal,
    };
    const code = await run(typeof args === 'string' ? args.split(' ') : args, io);
    return { code, ...seen };
  }

  return Object.assign(recension, {
    base,
    cwd,
    config,
    env,
    read: (file) => readFileSync(join(cwd, file), 'utf8'),
    write(file, data) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), data);
    },
    /** The output of a command that must succeed. */
    async ok(args, options) {
      const { code, out, err } = await recension(args, options);
      if (code !== 0) throw new Error(`"${args}" ended with ${code}: ${err}`);
      return out;
    },
  });
}

export const shellOf = (api) => shell({ RECENSION_URL: api.url, RECENSION_TOKEN: api.token });

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
