import { randomBytes } from 'node:crypto';
import { type FileHandle, lstat, mkdir, open, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CliError, ifPresent } from '../cli-error.ts';
import { replaceFile } from '../files.ts';

/** What a file and its document were when they were last level. It holds ids and a digest, and no content. */
export interface SyncEntry {
  schema: string;
  document: string;
  /** The file's path within the folder, in NFC. */
  file: string;
  /** The `contentDigest` of the file. */
  digest: string;
  /** The revision that the file's content equals, which is the base of the next merge. */
  base: string;
  /** The final, or the role's newest revision, that the file has taken in. */
  source: string;
  /** The last revision that was saved from the file. */
  saved?: string;
  /** The pointers that were hidden from the user. The file's values there may differ from the base's. */
  hidden?: readonly string[];
}

/** A line of a log. One without a `file` says that the document has none any more. */
type LogLine = SyncEntry | { document: string; file?: undefined };

const folderName = '.recension';
const logName = /^\d+-[\da-f]+\.jsonl$/;
/** With more logs than this, a sync that changes something joins them into one. */
const maxLogs = 50;

const lineOf = (line: LogLine) => `${JSON.stringify(line)}\n`;

function isLogLine(value: unknown): value is LogLine {
  const {
    schema,
    document,
    file,
    digest,
    base,
    source,
    hidden = [],
  } = (value ?? {}) as Record<string, unknown>;
  if (!Array.isArray(hidden)) return false;
  const texts =
    file === undefined
      ? [document]
      : [schema, document, file, digest, base, source, ...(hidden as unknown[])];
  return texts.every((text) => typeof text === 'string');
}

async function readLog(path: string): Promise<LogLine[]> {
  // What follows the last line feed is empty, or was cut short by an interruption.
  const lines = (await readFile(path, 'utf8')).split('\n').slice(0, -1);
  return lines.map((line, index) => {
    try {
      const value: unknown = JSON.parse(line);
      if (isLogLine(value)) return value;
      throw new TypeError('A member is missing.');
    } catch (cause) {
      throw new CliError('invalid', `Line ${index + 1} of ${path} is damaged.`, {
        cause,
        advice: `Restore it, or delete ${folderName}. Files that differ from their documents are then conflicts.`,
      });
    }
  });
}

/**
 * The record of the last sync. It lies in the folder, so that a clone has it too.
 *
 * Each sync that changes something writes a log of its own, and later lines win. So `git diff` shows only the
 * user's files, and two branches that both synced merge without a conflict here.
 */
export class SyncState {
  readonly #entries = new Map<string, SyncEntry>();
  #log: Promise<FileHandle> | undefined;
  #writing: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly path: string,
    private readonly logs: string[],
    private readonly schema: string,
    private readonly dryRun: boolean,
  ) {}

  static async open(folder: string, schema: string, dryRun: boolean): Promise<SyncState> {
    const path = join(folder, folderName);
    const stats = await ifPresent(lstat(path));
    if (stats && !stats.isDirectory())
      throw new CliError('invalid', `${path} must be a folder, and not a file or a symbolic link.`);
    const dirents = stats ? await readdir(path, { withFileTypes: true }) : [];
    const logs = dirents
      .filter((dirent) => dirent.isFile() && logName.test(dirent.name))
      .map(({ name }) => name);
    const state = new SyncState(path, logs.sort(), schema, dryRun);
    for (const log of logs) for (const line of await readLog(join(path, log))) state.#apply(line);
    return state;
  }

  /** This schema's entries, by document id. */
  entries(): Map<string, SyncEntry> {
    return new Map([...this.#entries].filter(([, { schema }]) => schema === this.schema));
  }

  remember(entry: Omit<SyncEntry, 'schema'>): Promise<void> {
    const line = { schema: this.schema, ...entry };
    const earlier = this.#entries.get(entry.document);
    return earlier && lineOf(earlier) === lineOf(line) ? Promise.resolve() : this.#append(line);
  }

  forget(document: string): Promise<void> {
    return this.#append({ document });
  }

  async close(): Promise<void> {
    if (!this.#log) return;
    await (await this.#log).close();
    if (this.logs.length <= maxLogs) return;
    const joined = this.logs.slice();
    await replaceFile(this.#newLog(), [...this.#entries.values()].map(lineOf).join(''));
    // The oldest goes first, so that an interruption never leaves an entry without the later line that removed it.
    for (const log of joined) await rm(join(this.path, log), { force: true });
  }

  #apply(line: LogLine): void {
    if (line.file === undefined) this.#entries.delete(line.document);
    else this.#entries.set(line.document, line);
  }

  async #append(line: LogLine): Promise<void> {
    if (this.dryRun) return;
    this.#apply(line);
    const log = (this.#log ??= mkdir(this.path, { recursive: true }).then(() => open(this.#newLog(), 'ax')));
    // A file handle takes one write at a time.
    await (this.#writing = this.#writing.then(async () => (await log).appendFile(lineOf(line))));
  }

  /** The path of a log that sorts after all others. Its random part keeps two branches' logs apart. */
  #newLog(): string {
    const number = Number.parseInt(this.logs.at(-1) ?? '0', 10) + 1;
    const name = `${String(number).padStart(8, '0')}-${randomBytes(4).toString('hex')}.jsonl`;
    this.logs.push(name);
    return join(this.path, name);
  }
}
