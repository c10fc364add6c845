import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Resource } from '../../core/index.ts';
import type { Revision } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import type { Context } from '../context.ts';
import { Failure, ifPresent } from '../failure.ts';
import { replaceFile, textFor } from '../files.ts';

/** What a pull remembers beside the file. It holds ids and no URI, so it outlives renames and moves. */
interface Note {
  document: string;
  /** The revision that the file came from. */
  parent: string;
  /** The line that a push saves in, with its newest revision at the time. Absent if the user has none. */
  line?: { role: string; head: string };
  /** Of the file when it last matched the server. */
  digest: string;
}

const digestOf = (bytes: string | Uint8Array) => createHash('sha256').update(bytes).digest('hex');

export class WorkingCopy {
  readonly path: string;
  readonly #notePath: string;

  constructor(
    { io }: Context,
    readonly name: string,
  ) {
    this.path = resolve(io.cwd, name);
    this.#notePath = join(dirname(this.path), `.${basename(this.path)}.recension`);
  }

  async note(): Promise<Note> {
    const note = await this.#noteIfAny();
    if (note) return note;
    throw new Failure('usage', `${this.name} was not pulled, so it is not known what it builds on.`, {
      advice: 'Run "recension pull" first. To make a new document of it, run "recension import".',
    });
  }

  /** Whether the file holds anything that the server does not. */
  async hasUnsavedWork(): Promise<boolean> {
    const bytes = await ifPresent(readFile(this.path));
    return bytes !== undefined && digestOf(bytes) !== (await this.#noteIfAny())?.digest;
  }

  async write(revision: Resource<Revision>, origin: Pick<Note, 'document' | 'line'>): Promise<void> {
    const text = textFor(this.name, contentOf(revision));
    await replaceFile(this.path, text);
    await this.remember({ ...origin, parent: revision.data.id }, text);
  }

  remember(note: Omit<Note, 'digest'>, saved: string | Uint8Array): Promise<void> {
    return replaceFile(this.#notePath, `${JSON.stringify({ ...note, digest: digestOf(saved) })}\n`);
  }

  async #noteIfAny(): Promise<Note | undefined> {
    const text = await ifPresent(readFile(this.#notePath, 'utf8'));
    try {
      return text === undefined ? undefined : (JSON.parse(text) as Note);
    } catch (cause) {
      throw new Failure('failed', `${this.#notePath} is damaged. Delete it, and pull to another file.`, {
        cause,
      });
    }
  }
}
