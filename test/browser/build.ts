import { execFile } from 'node:child_process';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const project = fileURLToPath(new URL('../..', import.meta.url));
const sources = ['client', 'json', 'language', 'theme'];
const lock = join(project, 'dist/web.lock');
const buildTimeout = 90_000;

const changedAt = async (path) => (await stat(path).catch(() => undefined))?.mtimeMs ?? 0;

async function isStale() {
  const built = await changedAt(join(project, 'dist/web/index.html'));
  const folders = sources.map((source) => join(project, source));
  const files = await Promise.all(
    folders.map(async (folder) =>
      (await readdir(folder, { recursive: true })).map((file) => join(folder, file)),
    ),
  );
  const times = await Promise.all([...files.flat(), join(project, 'vite.config.js')].map(changedAt));
  return times.some((time) => time > built);
}

/** A lock across test processes: `mkdir` is atomic, so it succeeds for only one of them. */
async function takeLock() {
  await mkdir(join(project, 'dist'), { recursive: true });
  for (;;) {
    try {
      return await mkdir(lock);
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    const taken = await changedAt(lock);
    if (taken > 0 && Date.now() - taken > buildTimeout) await rm(lock, { recursive: true, force: true });
    await pause(100);
  }
}

/** Builds `dist/web` if it is missing or older than its sources. */
export async function buildWorkbench() {
  await takeLock();
  try {
    if (!(await isStale())) return;
    const options = { cwd: project, env: { ...process.env, NODE_ENV: 'production' } };
    await promisify(execFile)(process.execPath, ['node_modules/vite/bin/vite.js', 'build'], options);
  } finally {
    await rm(lock, { recursive: true, force: true });
  }
}
