import { hash } from 'node:crypto';
import { equal } from '../../../json/equal.ts';
import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import type { DocumentRow } from '../../store/rows.ts';
import { canonicalKey } from '../../validation/canonical-key.ts';
import { anyDepth } from '../../validation/registry.ts';
import { documentNamespace, documentOf, isVisible } from '../documents/documents.ts';
import { checkNewDocument, createDocument } from '../documents/managing.ts';
import { ApiError, assertAllowed, type ErrorCode } from '../errors.ts';
import type { Progress } from '../jobs/progress.ts';
import { rowNamed } from '../names.ts';
import { batchSize } from '../paging.ts';
import type { Role } from '../people/roles.ts';
import { openSchema, type Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { assertCanWrite } from '../writes.ts';
import { ImportReport, type Outcome } from './import-report.ts';
import type { ImportRecord, RecordEntry, RecordReader } from './records.ts';
import { type UpdateOptions, updateLine } from './updating.ts';

export interface ImportOptions extends Omit<UpdateOptions, 'role'> {
  /** The role in whose lines changed records are saved. Without it, no document is changed. */
  role?: Role;
}

type NamedRecord = ImportRecord & { name: string };
type RecordError = ApiError | JsonError;

/** The errors that fail only one record. Any other error would fail every record alike, and so ends the import. */
const recordErrorCodes = new Set<ErrorCode>(['invalid', 'too-large', 'name-taken']);
const saveErrorCodes = new Set<ErrorCode>(['forbidden', 'stale', 'line-final', 'not-found']);

const digestOf = ({ value }: Source) => hash('sha1', canonicalKey(value), 'hex');

/** The roles in whose lines the user may save, on at least one of the schema's documents. */
export const importableRoles = ({ rights }: Session, schema: Schema): Role[] =>
  schema.roles.filter(({ id }) => schema.managed || rights.rolesWithin(schema.id).includes(id));

export function assertCanImport(session: Session, schema: Schema, { role, dryRun }: ImportOptions): void {
  if (role) {
    const isOwn = importableRoles(session, schema).some(({ id }) => id === role.id);
    assertAllowed(isOwn, t`You may save only in your own roles' lines.`);
  } else assertAllowed(schema.managed, t`Only an administrator may import without a “role”.`);
  if (!dryRun) assertCanWrite(session);
}

/** A record whose name is taken is `unchanged` if it equals that document's `initial` or final, and else fails. */
async function compareWithExisting(
  session: Session,
  row: DocumentRow,
  record: NamedRecord,
): Promise<Outcome> {
  const { final } = await documentOf(session, row);
  for (const id of final ? [row.initial, final.id] : [row.initial]) {
    const text = await session.store.revisions.content(id);
    const value = text === undefined ? undefined : parse(text, anyDepth);
    if (equal(value, record.contentOver(value).value)) return { action: 'unchanged' };
  }
  throw new ApiError(
    'name-taken',
    t`The document “${record.name}” exists with other content. An import changes one only with “role”.`,
  );
}

/** A record that was exported as `007` and comes back as `7` must not become a second document. */
async function assertNotRespelled(
  session: Session,
  schema: Schema,
  { name, formerSpellings = [] }: NamedRecord,
) {
  for (const former of formerSpellings) {
    if (!isVisible(session, await rowNamed(session, documentNamespace(schema.id), former))) continue;
    throw new ApiError(
      'invalid',
      t`There is no document “${name}”, but there is “${former}”. A spreadsheet may have respelled the name, which an export as xlsx prevents.`,
    );
  }
}

/** One run of an import. Records are written a batch at a time, so that their writes share a group commit. */
class Import {
  readonly report = new ImportReport();
  /** Digests of the names and contents so far, where the store cannot show that a name came twice. */
  readonly #seen = new Map<string, { line: number; content: string }>();
  /** How often each generated name has come, so that equal records become separate documents. */
  readonly #generated = new Map<string, number>();
  #batch: { line: number; record: NamedRecord | RecordError }[] = [];
  #names = new Set<string>();
  #characters = 0;

  constructor(
    private readonly session: Session,
    private readonly schema: Schema,
    private readonly options: ImportOptions,
    private readonly progress: Progress,
  ) {}

  async add({ line, size, read }: RecordEntry): Promise<void> {
    let record: NamedRecord | RecordError;
    try {
      record = this.#named(read());
    } catch (error) {
      record = this.#asRecordError(error);
    }
    if (!(record instanceof Error)) {
      // Two records with one name must not be in the same batch, or they would race.
      if (this.#names.has(record.name.normalize())) await this.flush();
      this.#names.add(record.name.normalize());
    }
    this.#batch.push({ line, record });
    this.#characters += size;
    if (this.#batch.length >= batchSize.items || this.#characters >= batchSize.characters) await this.flush();
  }

  async flush(): Promise<void> {
    const batch = this.#batch;
    [this.#batch, this.#names, this.#characters] = [[], new Set(), 0];
    const session = this.session.fresh();
    const schema = await openSchema(session, { schema: this.schema.id });
    const results = await Promise.all(
      batch.map(async ({ line, record }) => {
        if (record instanceof Error) return { line, outcome: record };
        const importing = this.#import(session, schema, record, line);
        const outcome = await importing.catch((error: unknown) => this.#asRecordError(error));
        return { line, name: record.name, outcome };
      }),
    );
    for (const { line, name, outcome } of results) {
      if (outcome instanceof Error) this.report.fail(line, name, outcome);
      else this.report.count(outcome);
    }
    this.progress.advance(batch.length);
    await new Promise(setImmediate);
  }

  /** A generated name depends only on the content, so neither the records' order nor their neighbours change it. */
  #named(record: ImportRecord): NamedRecord {
    if (record.name !== undefined) return { ...record, name: record.name };
    const name = `doc-${digestOf(record.contentOver()).slice(0, 12)}`;
    const count = (this.#generated.get(name) ?? 0) + 1;
    this.#generated.set(name, count);
    return { ...record, name: count === 1 ? name : `${name}-${count}` };
  }

  #asRecordError(error: unknown): RecordError {
    if (error instanceof JsonError) return error;
    if (!(error instanceof ApiError)) throw error;
    if (recordErrorCodes.has(error.code) || (this.options.role && saveErrorCodes.has(error.code)))
      return error;
    throw error;
  }

  async #import(session: Session, schema: Schema, record: NamedRecord, line: number): Promise<Outcome> {
    const { role } = this.options;
    const find = async () => {
      const row = await rowNamed(session, documentNamespace(schema.id), record.name);
      return isVisible(session, row) && !row.withdrawn ? row : undefined;
    };
    const meetExisting = async (row: DocumentRow) => {
      if (!role) return compareWithExisting(session, row, record);
      const options = { ...this.options, role };
      const { outcome, source } = await updateLine(session, row, record, options, (content) =>
        this.#isRepeat(record.name, content),
      );
      this.#remember(record.name, source, line);
      return outcome;
    };

    const existing = role && (await find());
    if (existing) return meetExisting(existing);
    if (role) await assertNotRespelled(session, schema, record);
    assertAllowed(
      schema.managed,
      t`There is no document “${record.name}” that you may see, and only an administrator may add one.`,
    );
    try {
      return await this.#create(session, schema, record, line);
    } catch (error) {
      const holder = error instanceof ApiError && error.code === 'name-taken' ? await find() : undefined;
      if (!holder) throw error;
      return meetExisting(holder);
    }
  }

  async #create(session: Session, schema: Schema, record: NamedRecord, line: number): Promise<Outcome> {
    const { dryRun, role, final } = this.options;
    const { name } = record;
    const source = record.contentOver();
    if (dryRun && this.#isRepeat(name, source)) return { action: 'unchanged' };
    let isInvalid: boolean;
    if (dryRun) isInvalid = !(await checkNewDocument(session, schema, name, source));
    else {
      const { initial } = await createDocument(session, schema, name, source);
      isInvalid =
        schema.row.validation !== 'always' && (await session.row('revisions', initial))?.invalid === true;
    }
    if (dryRun || role) this.#remember(name, source, line);
    return { action: 'created', isInvalid, isLeftOpen: final };
  }

  /** Whether an earlier record had this name and content. Throws if it had other content. */
  #isRepeat(name: string, source: Source): boolean {
    const earlier = this.#seen.get(hash('sha1', name.normalize(), 'base64'));
    if (!earlier || earlier.content === digestOf(source)) return earlier !== undefined;
    throw new ApiError(
      'invalid',
      t`Line ${earlier.line} already has the name “${name}”, with other content.`,
    );
  }

  #remember(name: string, source: Source, line: number): void {
    this.#seen.set(hash('sha1', name.normalize(), 'base64'), { line, content: digestOf(source) });
  }
}

/** Makes a document of each record, or with a role updates its line. Only one batch is in memory at a time. */
export async function importRecords(
  session: Session,
  schema: Schema,
  readRecords: RecordReader,
  options: ImportOptions,
  progress: Progress,
): Promise<ImportReport> {
  assertCanImport(session, schema, options);
  const run = new Import(session, schema, options, progress);
  for await (const entry of readRecords(run.report, progress)) {
    if (run.report.isFull || progress.signal.aborted) break;
    await run.add(entry);
  }
  await run.flush();
  return run.report;
}
