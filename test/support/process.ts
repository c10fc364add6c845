import { type ChildProcess, spawn } from 'node:child_process';
import { cp, mkdir, readdir, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { runFolder } from './run-folder.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));
const children = new Set<ChildProcess>();
let compiled: Promise<string> | undefined;

process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));

/** The path of the command, compiled once a run. It starts several times faster than the sources do. */
export const compiledCommand = async (): Promise<string> =>
  join(await (compiled ??= runFolder('compiled', compileInto)), 'bin/recension.js');

/** File by file, because resources are found by reading their folder and workers by their names. */
async function compileInto(folder: string): Promise<void> {
  const files: string[] = [];
  for (const top of ['bin', 'client', 'json', 'language', 'theme', 'server']) {
    files.push(...(await readdir(join(root, top), { recursive: true })).map((file) => join(top, file)));
  }
  const sources = files.filter((file) => !/^client.web|\.d\.ts$/.test(file));
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: sources.filter((file) => file.endsWith('.ts')),
    outbase: '.',
    outdir: join(folder, 'dist'),
    target: 'node20',
    write: false,
  });
  for (const { path, text } of outputFiles) {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text.replace(/((?:from |import |import\()"\.[^"]*)\.ts"/g, '$1.js"'));
  }
  for (const file of sources.filter((file) => file.endsWith('.json'))) {
    await cp(join(root, file), join(folder, 'dist', file));
  }
  for (const file of ['package.json', 'bin/recension.js']) await cp(join(root, file), join(folder, file));
  await symlink(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
}

export interface Outcome {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

export interface Launched {
  child: ChildProcess;
  /** What it has printed so far. */
  output: { stdout: string; stderr: string };
  ended: Promise<Outcome>;
  /** Waits for a match in its standard output, and fails if it ends first. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  kill(signal?: NodeJS.Signals): Promise<Outcome>;
}

/** Starts any program. One that is still running when this process exits is killed. */
export function launchProgram(file: string, args: string[], env: NodeJS.ProcessEnv = {}): Launched {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('RECENSION_'));
  const child = spawn(file, args, { env: { ...Object.fromEntries(inherited), ...env } });
  children.add(child);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  }
  const ended = new Promise<Outcome>((resolve, reject) => {
    child.once('error', reject).once('close', (code, signal) => resolve({ code, signal, ...output }));
  }).finally(() => children.delete(child));

  const printed = (pattern: RegExp) =>
    new Promise<RegExpExecArray>((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout);
        if (!match) return;
        child.stdout.off('data', look);
        resolve(match);
      };
      child.stdout.on('data', look);
      look();
      const tooSoon = ({ stdout, stderr }: Outcome) =>
        reject(new Error(`It ended without printing ${pattern}:\n${stdout.slice(-2000)}${stderr}`));
      ended.then(tooSoon, reject);
    });
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => (child.kill(signal), ended);
  return { child, output, ended, printed, kill };
}

export interface LaunchOptions {
  env?: NodeJS.ProcessEnv;
  /** Flags for Node itself, such as a cap on memory. */
  nodeArgs?: string[];
  /** A command that is handed Node's command line to run. */
  through?: string[];
}

/** Starts `recension` with these arguments. */
export async function launch(args: string[], options: LaunchOptions = {}): Promise<Launched> {
  const { env, nodeArgs = [], through = [] } = options;
  const [file, ...rest] = [...through, process.execPath, ...nodeArgs, await compiledCommand(), ...args];
  return launchProgram(file!, rest, env);
}

/** Runs `recension` to its end. */
export const run = async (args: string[], options?: LaunchOptions): Promise<Outcome> =>
  (await launch(args, options)).ended;

export const urlOf = async (server: Launched): Promise<string> =>
  (await server.printed(/listening on (\S+)\n/))[1]!;

/** Starts `recension serve` on a free port of loopback, and waits until it listens. The caller kills it. */
export async function startServer(
  args: string[],
  options?: LaunchOptions,
): Promise<Launched & { url: string }> {
  const server = await launch(['serve', '--port', '0', ...args], options);
  return { ...server, url: await urlOf(server) };
}
