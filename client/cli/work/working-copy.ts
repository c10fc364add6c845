import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Resource } from '../../core/index.ts';
import type { Revision } from '../../resources.ts';
import { contentOf } from '../../state.ts';
import { CliError, ifPresent } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { bytesFor, replaceFile } from '../files.ts';

/**
 * What `pull` records in a hidden file beside the pulled one. It holds ids and no URIs, so it survives renames
 * and a change of URI layout.
 */
interface PullMetadata {
  document: string;
  /** The revision that the file came from. */
  parent: string;
  /** The line that a push saves in, with its head at the time of the pull. Absent if the user has no line. */
  line?: { role: string; head: string };
  /** The SHA-256 of the file when it was last pulled or pushed. */
  digest: string;
}

const digestOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

/** A pulled file, with the metadata that `push` needs to detect changes and conflicts. */
export class WorkingCopy {
  readonly path: string;
  readonly #metadataPath: string;

  constructor(
    { io }: Context,
    readonly name: string,
  ) {
    this.path = resolve(io.cwd, name);
    this.#metadataPath = join(dirname(this.path), `.${basename(this.path)}.recension`);
  }

  async metadata(): Promise<PullMetadata> {
    const metadata = await this.metadataIfPulled();
    if (metadata) return metadata;
    throw new CliError('usage', `${this.name} was not pulled, so it is not known what it builds on.`, {
      advice: 'Run "recension pull" first. To make a new document of it, run "recension import".',
    });
  }

  /** Whether the file exists and has changed since it was last pulled or pushed. */
  async hasUnsavedWork(): Promise<boolean> {
    const bytes = await ifPresent(readFile(this.path));
    return bytes !== undefined && digestOf(bytes) !== (await this.metadataIfPulled())?.digest;
  }

  async assertNoUnsavedWork(): Promise<void> {
    if (!(await this.hasUnsavedWork())) return;
    throw new CliError('conflict', `${this.name} holds work that has not been pushed.`, {
      advice: 'Push it, pull to another file, or overwrite it with --force.',
    });
  }

  /** Writes a revision to the file. By default, a file that exists keeps its layout and comments. */
  async write(
    revision: Resource<Revision>,
    origin: Pick<PullMetadata, 'document' | 'line'>,
    { keepLayout = true } = {},
  ): Promise<void> {
    const old = keepLayout ? await ifPresent(readFile(this.path)) : undefined;
    const bytes = bytesFor(this.name, contentOf(revision), old);
    if (bytes !== old) await replaceFile(this.path, bytes);
    await this.saveMetadata({ ...origin, parent: revision.data.id }, bytes);
  }

  saveMetadata(metadata: Omit<PullMetadata, 'digest'>, saved: Uint8Array): Promise<void> {
    return replaceFile(this.#metadataPath, `${JSON.stringify({ ...metadata, digest: digestOf(saved) })}\n`);
  }

  async metadataIfPulled(): Promise<PullMetadata | undefined> {
    const text = await ifPresent(readFile(this.#metadataPath, 'utf8'));
    try {
      return text === undefined ? undefined : (JSON.parse(text) as PullMetadata);
    } catch (cause) {
      throw new CliError('failed', `${this.#metadataPath} is damaged. Delete it, and pull to another file.`, {
        cause,
      });
    }
  }
}
