import { hash } from 'node:crypto';
import type { ProblemError } from '../../core/index.ts';
import type { ImportReport } from '../../resources.ts';
import type { Api, Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { styled } from '../output.ts';
import type { Entry, Picks } from './records.ts';

interface Rejection {
  file: string;
  line?: number;
  name?: string;
  message?: string;
  errors?: ProblemError[];
}

const batch = { entries: 200, characters: 4e6 };

/** Sends records to a schema's import, and keeps count of how they fared. */
export class Importer {
  created = 0;
  unchanged = 0;
  readonly failures: Rejection[] = [];
  #waiting: Entry[] = [];
  #characters = 0;
  /** The server forgets a dry run's names between batches. */
  readonly #pretended = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly api: Api,
    private readonly target: string,
    private readonly dryRun: boolean,
  ) {}

  async add(entry: Entry): Promise<void> {
    if (this.dryRun) {
      const { file, name, text } = entry;
      const [earlier, digest] = [this.#pretended.get(name), hash('sha1', text)];
      if (earlier !== undefined && earlier !== digest) {
        this.reject({ file, name, message: 'An earlier record has this name and other content.' });
        return;
      }
      this.#pretended.set(name, digest);
    }
    this.#waiting.push(entry);
    this.#characters += entry.text.length;
    if (this.#waiting.length >= batch.entries || this.#characters >= batch.characters) await this.flush();
  }

  async flush(): Promise<void> {
    const entries = this.#waiting;
    if (entries.length === 0) return;
    [this.#waiting, this.#characters] = [[], 0];
    const lines = entries.map(({ name, text }) => `{"name":${JSON.stringify(name)},"content":${text}}\n`);
    const { failures } = await this.#send(lines.join(''), 'application/jsonl', {
      name: '/name',
      content: '/content',
    });
    for (const { line, message, errors } of failures) {
      const entry = entries[line - 1];
      if (!entry) throw new Error(`The server reported a record at line ${line}, which was not sent.`);
      const placed = errors?.map((error) => ({
        ...error,
        ...entry.locate(error.field === undefined ? (error.pointer ?? '') : ''),
      }));
      this.reject({
        file: entry.file,
        line: entry.locate('')?.line,
        name: entry.name,
        message,
        errors: placed,
      });
    }
  }

  /** A file of any length. The server reads it, so its places are already the file's. */
  async stream(file: string, bytes: AsyncIterable<Uint8Array>, type: string, picks: Picks): Promise<void> {
    await this.flush();
    const {
      created,
      unchanged,
      failures,
      notes = [],
    } = await this.#send(bytes, type, picks).catch((error: unknown) => {
      const failure = Failure.of(error);
      throw failure.kind === 'invalid' ? failure : error;
    });
    if (created + unchanged + failures.length === 0) this.reject({ file, message: 'It holds no records.' });
    for (const failure of failures) this.reject({ file, ...failure });
    for (const note of notes) this.context.err.line(`${file}:`, note);
  }

  reject(failure: Rejection): void {
    const { err, flags } = this.context;
    const { file, line, name, message = 'The record failed.', errors = [] } = failure;
    this.failures.push(failure);
    if (flags.json) return;
    const place = (...numbers: (number | undefined)[]) => `${[file, ...numbers].filter(Boolean).join(':')}:`;
    const details = errors.filter((error) => error.message !== message);
    err.line(
      styled('red', place(line, details.length === 0 ? errors[0]?.column : undefined)),
      name !== undefined && `"${name}":`,
      message,
    );
    for (const error of details)
      err.line(
        ' ',
        styled('dim', place(error.line, error.column)),
        styled('cyan', error.pointer),
        error.message,
      );
  }

  async #send(body: unknown, type: string, { name, content }: Picks): Promise<ImportReport> {
    const query = { name, content, dryRun: this.dryRun || undefined };
    const { data } = await this.api
      .open(this.target, { query })
      .post<ImportReport>(body, { type, timeout: 0 });
    this.created += data.created;
    this.unchanged += data.unchanged;
    return data;
  }
}
