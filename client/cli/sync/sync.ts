import { resolve } from 'node:path';
import pLimit from 'p-limit';
import { equal } from '../../../json/equal.ts';
import { NetworkError, Problem } from '../../core/index.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { printNotes, type SourceFile } from '../files.ts';
import { Importer } from '../transfer/importer.ts';
import type { FolderEntry } from '../transfer/inputs.ts';
import { isJsonLines } from '../transfer/manifest.ts';
import { recordAt } from '../transfer/records.ts';
import { FileSync, recordLevel, type SyncParts } from './file-sync.ts';
import { SyncFolder } from './folder.ts';
import { createFile, followDeletedDocument, followDeletedFile, type Outcome } from './one-sided.ts';
import type { SyncFlags } from './options.ts';
import { namesakesAmong, type Pair, pairUp } from './pairs.ts';
import { Remote, type RemoteDocument } from './remote.ts';
import { SyncReport } from './report.ts';
import { SyncState } from './state.ts';

const concurrency = 8;

/** Whether an error would fail every other file too, and so ends the sync. */
const isFatal = (error: unknown) =>
  error instanceof NetworkError ||
  (error instanceof Problem && ([401, 429].includes(error.status) || error.status >= 500));

/** One run of `recension sync`. */
class Sync {
  readonly #namesakes: Map<string, string[]>;
  /** The files that have no document yet. They are sent in batches, after all others. */
  readonly #newFiles: FolderEntry[] = [];

  constructor(
    private readonly context: Context,
    private readonly parts: SyncParts,
    private readonly report: SyncReport,
  ) {
    this.#namesakes = namesakesAmong(parts.folder.files);
  }

  async syncExisting(): Promise<void> {
    const { folder, remote, state } = this.parts;
    const { err } = this.context;
    const documents: RemoteDocument[] = [];
    for await (const document of remote.documents())
      if (documents.push(document) % 100 === 1) err.progress(`Reading documents: ${documents.length}`);

    const pairs = pairUp(folder.files, documents, state.entries());
    const limit = pLimit(concurrency);
    const fatal: unknown[] = [];
    await limit.map(pairs, async (pair, index) => {
      // After a fatal error, the pairs that are under way finish, so that their record is written.
      if (fatal.length > 0) return;
      if (index % 10 === 0) err.progress(`Syncing: ${index + 1} of ${pairs.length}`);
      await this.#syncPair(pair).catch((error: unknown) => fatal.push(error));
    });
    if (fatal.length > 0) throw fatal[0];
  }

  /** Makes a document of each new file, and returns the failures among them that the server found. */
  async importNew(): Promise<readonly object[]> {
    const { context, report } = this;
    const { flags, remote } = this.parts;
    const files = this.#newFiles.sort((a, b) => (a.path < b.path ? -1 : 1));
    if (remote.importTarget === undefined) {
      const denied = new CliError('denied', 'It has no document that you may see, and you may not add one.');
      for (const { path } of files) report.fail(path, denied);
      return [];
    }
    const importer = new Importer(context, await context.connect(), remote.importTarget, {
      dryRun: flags.dryRun,
    });
    const sent = new Map<string, FolderEntry>();
    for (const [index, entry] of files.entries()) {
      context.err.progress(`Creating documents: ${index + 1} of ${files.length}`);
      await this.#withFile(entry, async (file) => {
        await importer.add(recordAt({ ...file, name: report.shown(entry.path) }, '', {}, entry.name));
        printNotes(context, report.shown(entry.path), file.source);
        sent.set(entry.name, entry);
        return undefined;
      });
    }
    await importer.flush();
    for (const { name = '' } of importer.failures) sent.delete(name);
    for (const { path } of sent.values()) report.done(path, 'created');
    if (sent.size > 0 && !flags.dryRun) await this.#recordCreated(sent);
    return importer.failures;
  }

  /** An import's report has no ids, so the documents are read once more. */
  async #recordCreated(files: ReadonlyMap<string, FolderEntry>): Promise<void> {
    const { remote, state } = this.parts;
    for await (const document of remote.documents()) {
      const entry = files.get(document.name);
      if (!entry) continue;
      await this.#withFile(entry, async ({ source: { value } }) => {
        if (equal(value, document.content())) await recordLevel(state, document, entry.path, value);
        return undefined;
      });
    }
  }

  #syncPair({ file, document, entry }: Pair): Promise<void> {
    const { parts } = this;
    if (!file) {
      if (entry && parts.flags.prefer !== 'server' && !parts.remote.isReadOnly)
        return this.#attempt(entry.file, () => followDeletedFile(parts, document, entry));
      const path = parts.folder.reservePath(document.name);
      return this.#attempt(path, () => createFile(parts, document, path));
    }
    return this.#attempt(file.path, async () => {
      const others = this.#namesakes.get(file.name)?.filter((path) => path !== file.path);
      if (others)
        throw new CliError('conflict', `It has the same name as ${others.join(' and ')}. Keep only one.`);
      if (!file.dirent.isFile()) return { skipped: 'It is a symbolic link, or not a plain file.' };
      if (document)
        await this.#withFile(file, (source) => new FileSync(parts, source, document, entry).run());
      else if (entry) await this.#withFile(file, (source) => followDeletedDocument(parts, source, entry));
      else if (parts.remote.isReadOnly) return { skipped: 'No published document has its name.' };
      else this.#newFiles.push(file);
      return undefined;
    });
  }

  /** Reads a file for a step, so that the step's errors can point at lines in it. */
  #withFile(entry: FolderEntry, step: (file: SourceFile) => Promise<Outcome | undefined>): Promise<void> {
    return this.#attempt(entry.path, async () => {
      const file = await this.parts.folder.read(entry);
      const outcome = await step(file).catch((error: unknown) => {
        throw isFatal(error) ? error : CliError.from(error, { file });
      });
      if (outcome === 'saved' || outcome === 'merged')
        printNotes(this.context, this.report.shown(entry.path), file.source);
      return outcome;
    });
  }

  /** Runs a step, and reports its outcome or its failure as that of one file. */
  async #attempt(path: string, step: () => Promise<Outcome | undefined>): Promise<void> {
    try {
      const outcome = await step();
      if (typeof outcome === 'object') this.report.skip(path, outcome.skipped);
      else if (outcome) this.report.done(path, outcome);
    } catch (error) {
      if (isFatal(error)) throw error;
      this.report.fail(path, CliError.from(error));
    }
  }
}

export async function sync(context: Context, schema: string, path: string, flags: SyncFlags): Promise<void> {
  const { dryRun = false } = flags;
  if (flags.prefer === 'file' && (flags.published || flags.release !== undefined))
    throw new CliError('usage', 'What is published cannot be changed, so --prefer can only be server.');
  const root = resolve(context.io.cwd, path);
  const remote = await Remote.open(context, schema, flags);
  const folder = await SyncFolder.open(root, dryRun);
  const state = await SyncState.open(root, remote.schema.data.id, dryRun);
  const report = new SyncReport(context, path, dryRun);
  for (const entry of folder.entries)
    if (isJsonLines(entry.path))
      report.skip(entry.path, 'A file of records is not synced. "recension import" reads it.');

  const run = new Sync(context, { flags, folder, remote, state }, report);
  let refused: readonly object[];
  try {
    await run.syncExisting();
    refused = await run.importNew();
  } catch (error) {
    const failure = CliError.from(error);
    if (failure.kind !== 'unreachable') throw failure;
    throw CliError.from(failure, {
      advice: 'The sync stopped part-way. Running it again does nothing twice.',
    });
  } finally {
    context.err.progress();
    await state.close();
  }
  report.finish(refused);
}
