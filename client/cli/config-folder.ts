import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ifPresent } from './cli-error.ts';
import { replaceFile } from './files.ts';
import type { Io } from './io.ts';

/**
 * The user's configuration folder. It holds a token for each origin, the root last signed in to, and unsaved
 * edits.
 */
export class ConfigFolder {
  readonly #folder: string;

  constructor(env: Io['env']) {
    this.#folder = join(
      env.XDG_CONFIG_HOME || env.APPDATA || join(env.HOME || homedir(), '.config'),
      'recension',
    );
  }

  lastRoot(): Promise<string | undefined> {
    return this.#read('root');
  }

  tokenFor(root: string): Promise<string | undefined> {
    return this.#read(tokenFile(root));
  }

  async saveToken(root: string, token: string): Promise<void> {
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    await replaceFile(join(this.#folder, tokenFile(root)), token, 0o600);
    await replaceFile(join(this.#folder, 'root'), root, 0o600);
  }

  removeToken(root: string): Promise<void> {
    return rm(join(this.#folder, tokenFile(root)), { force: true });
  }

  /**
   * Creates a folder for an edit in progress. The system's temporary folder is not used, because a restart may
   * empty it.
   */
  async newDraftFolder(): Promise<string> {
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    return mkdtemp(join(this.#folder, 'edit-'));
  }

  async #read(name: string): Promise<string | undefined> {
    return (await ifPresent(readFile(join(this.#folder, name), 'utf8')))?.trim();
  }
}

const tokenFile = (root: string) => `${encodeURIComponent(new URL(root).origin)}.token`;
