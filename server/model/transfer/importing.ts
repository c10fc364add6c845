import { hash } from 'node:crypto';
import { equal } from '../../../json/equal.ts';
import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { canonicalKey } from '../../validation/canonical-key.ts';
import { anyDepth } from '../../validation/registry.ts';
import { documentNamespace, documentOf } from '../documents/documents.ts';
import { checkNewDocument, createDocument } from '../documents/managing.ts';
import { rowNamed } from '../names.ts';
import { batchSize } from '../paging.ts';
import { assertAllowed, type ErrorCode, ApiError } from '../errors.ts';
import { maxSourceLength } from '../settings.ts';
import { openSchema, type Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { assertCanWrite } from '../writes.ts';
import { ImportReport } from './import-report.ts';
import { type ImportRecord, type RecordPointers, readRecord } from './records.ts';
import { type RawRecord, Splitter } from './splitter.ts';

export interface ImportOptions extends RecordPointers {
  dryRun: boolean;
  /** Whether the sender called the text JSON Lines. */
  isLines: boolean;
}

type RecordResult = 'created' | 'unchanged' | ApiError | JsonError;

/** The errors that fail only one record. Any other error would fail every record alike, and so ends the import. */
const recordErrorCodes = new Set<ErrorCode>(['invalid', 'too-large', 'name-taken']);

const contentDiffersError = (phrase: Phrase) => new ApiError('name-taken', phrase);

/**
 * Compares a record with the existing document of its name. It is `unchanged` if it equals that document's
 * `initial` or final.
 */
async function compareWithExisting(session: Session, schema: Schema, { name, source }: ImportRecord) {
  const row = await rowNamed(session, documentNamespace(schema.id), name);
  if (!row || row.withdrawn || row.purged) return undefined;
  const { final } = await documentOf(session, row);
  for (const id of final ? [row.initial, final.id] : [row.initial]) {
    const text = await session.store.revisions.content(id);
    if (text === source.text || (text && equal(parse(text, anyDepth), source.value))) return 'unchanged';
  }
  return contentDiffersError(
    t`The document “${name}” exists with other content. An import never changes one.`,
  );
}

/** One run of an import. Records are created a batch at a time, so that their writes share a group commit. */
class Import {
  readonly report = new ImportReport();
  /** In a dry run, digests of the names and contents that would have been created. */
  readonly #simulated = new Map<string, { line: number; content: string }>();
  #batch: { line: number; record: ImportRecord | JsonError }[] = [];
  #names = new Set<string>();
  #characters = 0;

  constructor(
    private readonly session: Session,
    private readonly schema: Schema,
    private readonly options: ImportOptions,
  ) {}

  async add(raw: RawRecord): Promise<void> {
    const record = this.#read(raw);
    if (!(record instanceof JsonError)) {
      // Two records with one name must not be in the same batch, or they would race.
      if (this.#names.has(record.name.normalize())) await this.flush();
      this.#names.add(record.name.normalize());
    }
    this.#batch.push({ line: raw.line, record });
    this.#characters += raw.text.length;
    if (this.#batch.length >= batchSize.items || this.#characters >= batchSize.characters) await this.flush();
  }

  async flush(): Promise<void> {
    const batch = this.#batch;
    [this.#batch, this.#names, this.#characters] = [[], new Set(), 0];
    const session = this.session.fresh();
    const schema = await openSchema(session, { schema: this.schema.id });
    const results = await Promise.all(
      batch.map(async ({ line, record }) =>
        record instanceof JsonError
          ? { line, outcome: record }
          : { line, name: record.name, outcome: await this.#importRecord(session, schema, record, line) },
      ),
    );
    for (const { line, name, outcome } of results) {
      if (typeof outcome === 'string') this.report[outcome]++;
      else this.report.fail(line, name, outcome);
    }
    await new Promise(setImmediate);
  }

  #read(raw: RawRecord): ImportRecord | JsonError {
    try {
      return readRecord(raw, this.options, this.session.settings.maxDepth);
    } catch (error) {
      if (error instanceof JsonError) return error;
      throw error;
    }
  }

  async #importRecord(
    session: Session,
    schema: Schema,
    record: ImportRecord,
    line: number,
  ): Promise<RecordResult> {
    try {
      if (this.options.dryRun) return await this.#simulate(session, schema, record, line);
      await createDocument(session, schema, record.name, record.source);
      return 'created';
    } catch (error) {
      if (!(error instanceof ApiError && recordErrorCodes.has(error.code))) throw error;
      return (error.code === 'name-taken' && (await compareWithExisting(session, schema, record))) || error;
    }
  }

  async #simulate(session: Session, schema: Schema, { name, source }: ImportRecord, line: number) {
    const [key, content] = [
      hash('sha1', name.normalize(), 'base64'),
      hash('sha1', canonicalKey(source.value), 'base64'),
    ];
    const earlier = this.#simulated.get(key);
    if (earlier?.content === content) return 'unchanged';
    if (earlier)
      return contentDiffersError(t`Line ${earlier.line} already has the name “${name}”, with other content.`);
    await checkNewDocument(session, schema, name, source);
    this.#simulated.set(key, { line, content });
    return 'created';
  }
}

/** Creates a document from each record of a JSON Lines text or a JSON array. Only one batch is in memory at a time. */
export async function importRecords(
  session: Session,
  schema: Schema,
  text: AsyncIterable<string> | Iterable<string>,
  options: ImportOptions,
): Promise<ImportReport> {
  assertAllowed(schema.managed);
  if (!options.dryRun) assertCanWrite(session);
  // A first bracket opens an array of records, unless the lines are themselves arrays.
  const onlyLines = options.isLines && /^\/\d/.test(options.name ?? '');
  const splitter = new Splitter(maxSourceLength(session.settings), onlyLines);
  const run = new Import(session, schema, options);
  for await (const part of text) {
    for (const raw of splitter.push(part)) if (!run.report.isFull) await run.add(raw);
    if (run.report.isFull) break;
  }
  if (!run.report.isFull) for (const raw of splitter.end()) await run.add(raw);
  await run.flush();
  run.report.droppedComments = splitter.sawComments;
  return run.report;
}
