import { hash } from 'node:crypto';
import type { ProblemError } from '../../core/index.ts';
import type { ImportReport } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Api, Context } from '../context.ts';
import { styled } from '../output.ts';
import type { ImportRecord, RecordPointers } from './records.ts';

interface ImportFailure {
  file: string;
  line?: number;
  name?: string;
  message?: string;
  errors?: ProblemError[];
}

const batch = { entries: 200, characters: 4e6 };

/** Sends records to a schema's import endpoint in batches, and tallies the results. */
export class Importer {
  created = 0;
  unchanged = 0;
  readonly failures: ImportFailure[] = [];
  #pending: ImportRecord[] = [];
  #characters = 0;
  /**
   * In a dry run, the content hash of each name so far. The server stores nothing then, so it cannot detect
   * duplicates across batches.
   */
  readonly #dryRunHashes = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly api: Api,
    private readonly target: string,
    private readonly dryRun: boolean,
  ) {}

  async add(entry: ImportRecord): Promise<void> {
    if (this.dryRun) {
      const { file, name, text } = entry;
      const [earlier, digest] = [this.#dryRunHashes.get(name), hash('sha1', text)];
      if (earlier !== undefined && earlier !== digest) {
        this.reject({ file, name, message: 'An earlier record has this name and other content.' });
        return;
      }
      this.#dryRunHashes.set(name, digest);
    }
    this.#pending.push(entry);
    this.#characters += entry.text.length;
    if (this.#pending.length >= batch.entries || this.#characters >= batch.characters) await this.flush();
  }

  async flush(): Promise<void> {
    const entries = this.#pending;
    if (entries.length === 0) return;
    [this.#pending, this.#characters] = [[], 0];
    const lines = entries.map(({ name, text }) => `{"name":${JSON.stringify(name)},"content":${text}}\n`);
    const { failures } = await this.#send(lines.join(''), 'application/jsonl', {
      name: '/name',
      content: '/content',
    });
    for (const { line, message, errors } of failures) {
      const entry = entries[line - 1];
      if (!entry) throw new Error(`The server reported a record at line ${line}, which was not sent.`);
      const located = errors?.map((error) => ({
        ...error,
        ...entry.locate(error.field === undefined ? (error.pointer ?? '') : ''),
      }));
      this.reject({
        file: entry.file,
        line: entry.locate('')?.line,
        name: entry.name,
        message,
        errors: located,
      });
    }
  }

  /**
   * Streams a file of any size to the server. The server parses it, so the lines in its errors already refer to
   * the file.
   */
  async stream(
    file: string,
    bytes: AsyncIterable<Uint8Array>,
    type: string,
    pointers: RecordPointers,
  ): Promise<void> {
    await this.flush();
    const {
      created,
      unchanged,
      failures,
      notes = [],
    } = await this.#send(bytes, type, pointers).catch((error: unknown) => {
      const failure = CliError.from(error);
      throw failure.kind === 'invalid' ? failure : error;
    });
    if (created + unchanged + failures.length === 0) this.reject({ file, message: 'It holds no records.' });
    for (const failure of failures) this.reject({ file, ...failure });
    for (const note of notes) this.context.err.line(`${file}:`, note);
  }

  reject(failure: ImportFailure): void {
    const { err, flags } = this.context;
    const { file, line, name, message = 'The record failed.', errors = [] } = failure;
    this.failures.push(failure);
    if (flags.json) return;
    const location = (...numbers: (number | undefined)[]) =>
      `${[file, ...numbers].filter(Boolean).join(':')}:`;
    const details = errors.filter((error) => error.message !== message);
    err.line(
      styled('red', location(line, details.length === 0 ? errors[0]?.column : undefined)),
      name !== undefined && `"${name}":`,
      message,
    );
    for (const error of details)
      err.line(
        ' ',
        styled('dim', location(error.line, error.column)),
        styled('cyan', error.pointer),
        error.message,
      );
  }

  async #send(body: unknown, type: string, { name, content }: RecordPointers): Promise<ImportReport> {
    const query = { name, content, dryRun: this.dryRun || undefined };
    const { data } = await this.api
      .open(this.target, { query })
      .post<ImportReport>(body, { type, timeout: 0 });
    this.created += data.created;
    this.unchanged += data.unchanged;
    return data;
  }
}
