import { hash } from 'node:crypto';
import type { ProblemError, Resource } from '../../core/index.ts';
import { asJob } from '../../job.ts';
import type { ImportReport } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Api, Context } from '../context.ts';
import { followJob } from '../jobs.ts';
import { styled } from '../output.ts';
import type { ImportRecord } from './records.ts';
import { withFlagNames } from './spreadsheets.ts';

interface ImportFailure {
  file: string;
  line?: number;
  name?: string;
  message?: string;
  errors?: ProblemError[];
}

/** The import's options that hold for every request, by the names of the form's fields. */
interface ImportOptions {
  dryRun?: boolean;
  generateNames?: boolean;
  role?: string;
  final?: boolean;
  message?: string;
}

/** A file that the server parses. */
interface Upload {
  file: string;
  bytes: AsyncIterable<Uint8Array>;
  type: string;
  /** Unknown for standard input. */
  size?: number;
  /** The options that say how to read it. */
  fields: object;
}

/** A longer file is imported as a job, since Node's fetch gives up on a reply after five minutes. */
const maxDirectBytes = 256 * 1024;
const batch = { entries: 200, characters: 4e6 };

export const howToGoOn = 'Running it again creates nothing twice.';

/** Sends records to a schema's import endpoint in batches, and tallies the results. */
export class Importer {
  created = 0;
  updated = 0;
  unchanged = 0;
  /** Counted only where the schema lets invalid content in. */
  invalid?: number;
  readonly failures: ImportFailure[] = [];
  /** Whether a job was cancelled. The counts say how far it came, and nothing more should be sent. */
  isCancelled = false;
  #pending: ImportRecord[] = [];
  #characters = 0;
  /**
   * The content hash of each name so far. In a dry run, and when it updates, the server cannot detect duplicates
   * across batches.
   */
  readonly #hashes = new Map<string, string>();
  /** Whether a pending record has no name. The server numbers equal ones only within a request. */
  #hasNameless = false;

  constructor(
    private readonly context: Context,
    private readonly api: Api,
    private readonly target: string,
    private readonly options: ImportOptions,
  ) {}

  async add(entry: ImportRecord): Promise<void> {
    const { file, name, text } = entry;
    if (name === undefined) this.#hasNameless = true;
    else if (this.options.dryRun || this.options.role !== undefined) {
      const [earlier, digest] = [this.#hashes.get(name), hash('sha1', text)];
      if (earlier !== undefined && earlier !== digest) {
        this.reject({ file, name, message: 'An earlier record has this name and other content.' });
        return;
      }
      this.#hashes.set(name, digest);
    }
    this.#pending.push(entry);
    this.#characters += entry.text.length;
    const isFull = this.#pending.length >= batch.entries || this.#characters >= batch.characters;
    if (isFull && !this.#hasNameless) await this.flush();
  }

  async flush(): Promise<void> {
    const entries = this.#pending;
    if (entries.length === 0) return;
    const isLong = this.#hasNameless && entries.length > batch.entries;
    [this.#pending, this.#characters, this.#hasNameless] = [[], 0, false];
    const lines = entries.map(
      ({ name, text }) => `{"name":${JSON.stringify(name ?? null)},"content":${text}}\n`,
    );
    const pointers = { name: '/name', content: '/content' };
    const { failures, notes = [] } = await this.#send(lines.join(''), 'application/jsonl', pointers, isLong);
    for (const note of notes) this.context.err.line(note);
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
  async stream({ file, bytes, type, size = Infinity, fields }: Upload): Promise<void> {
    await this.flush();
    if (this.isCancelled) return;
    const sending = this.#send(bytes, type, fields, size > maxDirectBytes);
    const report = await sending.catch((error: unknown) => {
      const failure = CliError.from(error);
      throw failure.kind === 'invalid' ? failure : error;
    });
    this.#showReport(file, report);
  }

  #showReport(file: string, { created, updated = 0, unchanged, failures, notes = [] }: ImportReport): void {
    if (created + updated + unchanged + failures.length === 0 && !this.isCancelled)
      this.reject({ file, message: 'It holds no records.' });
    for (const failure of failures) this.reject({ file, ...failure });
    for (const note of notes) this.context.err.line(`${file}:`, withFlagNames(note));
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
      withFlagNames(message),
    );
    for (const error of details)
      err.line(
        ' ',
        styled('dim', location(error.line, error.column)),
        styled('cyan', error.pointer),
        error.message && withFlagNames(error.message),
      );
  }

  async #send(body: unknown, type: string, fields: object, isLong: boolean): Promise<ImportReport> {
    const reply = await this.api
      .open(this.target, { query: { ...this.options, ...fields } })
      .post<ImportReport>(body, { type, timeout: 0, headers: isLong ? asJob : undefined });
    // Until the upload is whole there is no job, and Ctrl-C simply ends the command.
    const data = reply.status === 202 ? await this.#reportOf(reply) : reply.data;
    if (data.invalid !== undefined) this.invalid = (this.invalid ?? 0) + data.invalid;
    this.updated += data.updated ?? 0;
    this.created += data.created;
    this.unchanged += data.unchanged;
    return data;
  }

  async #reportOf(job: Resource<unknown>): Promise<ImportReport> {
    const {
      result,
      failure,
      isStopped = false,
    } = await followJob<ImportReport>(this.context, job, howToGoOn);
    if (!result) throw failure ?? new Error('The job ended without a report.');
    this.isCancelled = isStopped || failure !== undefined;
    return result;
  }
}
