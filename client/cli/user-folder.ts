import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ifPresent } from './failure.ts';
import { replaceFile } from './files.ts';
import type { Io } from './io.ts';

/** What is kept between commands: a token for each origin, the root that was last signed in to, and edits. */
export class UserFolder {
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

  async keep(root: string, token: string): Promise<void> {
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    await replaceFile(join(this.#folder, tokenFile(root)), token, 0o600);
    await replaceFile(join(this.#folder, 'root'), root, 0o600);
  }

  forget(root: string): Promise<void> {
    return rm(join(this.#folder, tokenFile(root)), { force: true });
  }

  /** Not under the system's temporary folder, which a restart may empty. */
  async newDraftFolder(): Promise<string> {
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    return mkdtemp(join(this.#folder, 'edit-'));
  }

  async #read(name: string): Promise<string | undefined> {
    return (await ifPresent(readFile(join(this.#folder, name), 'utf8')))?.trim();
  }
}

const tokenFile = (root: string) => `${encodeURIComponent(new URL(root).origin)}.token`;
