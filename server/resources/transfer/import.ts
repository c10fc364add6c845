import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { commentsDropped, ok, type Reply } from '../../framework/replies.ts';
import type { State } from '../../framework/representation.ts';
import { type Item, resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { assertMatchesUri } from '../../framework/uri-agreement.ts';
import { ApiError } from '../../model/errors.ts';
import { openSchema, type Schema } from '../../model/schemas/schemas.ts';
import type { Session } from '../../model/session.ts';
import { type ImportReport, maxDetailedFailures } from '../../model/transfer/import-report.ts';
import { assertCanImport, importRecords } from '../../model/transfer/importing.ts';
import { jsonRecords } from '../../model/transfer/json-records.ts';
import type { RecordReader } from '../../model/transfer/records.ts';
import { a } from '../../shapes/shape.ts';
import { errorsShape } from '../common-shapes.ts';
import { longWork } from '../jobs/long-work.ts';
import { errorsState } from '../schemas/reports.ts';
import { isSchema } from '../schemas/schema-forms.ts';
import { readImportBody, type Records } from './import-body.ts';
import { importForm } from './import-form.ts';
import { ImportFields } from './import-options.ts';
import { Spool } from './spool.ts';

type Import = Item & { schema: Schema };

function reportState(report: ImportReport, schema: Schema, context: RequestContext): State {
  const { created, updated, unchanged, invalid, leftOpen, failures, droppedComments, isFull } = report;
  const notes = [
    ...report.notes,
    ...(droppedComments ? [commentsDropped] : []),
    ...(leftOpen > 0 ? [t`Only changed records are saved as final. Lines that stay open: ${leftOpen}.`] : []),
    ...(isFull ? [t`So many records failed that the rest were not read.`] : []),
  ];
  return {
    created,
    updated,
    unchanged,
    failed: failures.length,
    invalid: schema.row.validation === 'always' ? undefined : invalid,
    failures: failures.map(({ line, name, message, errors }) => ({
      line,
      name,
      message: message && context.translate(message),
      errors: errors && errorsState(errors, context),
    })),
    columns: report.columns?.map((column) => ({
      ...column,
      problem: column.problem && context.translate(column.problem),
    })),
    notes: notes.length > 0 ? notes.map((note) => context.translate(note)) : undefined,
  };
}

/** The code for spreadsheets is loaded with the first one. */
async function readerOf(
  records: Records,
  fields: ImportFields,
  session: Session,
  schema: Schema,
): Promise<RecordReader> {
  const options = fields.recordOptions({ hasHeaders: 'file' in records });
  if ('text' in records) return jsonRecords(records.text, records.isLines, options, session.settings);
  const { sheetRecords } = await import('../../model/transfer/sheets/sheet-records.ts');
  return sheetRecords(session, schema, records, { ...options, ...fields.sheetOptions() });
}

/** The spool is closed when the records have been read, which for a job is after the reply. */
async function startImport(subject: Import, context: RequestContext, spool: Spool): Promise<Reply> {
  const { schema } = subject;
  const { session } = context;
  const form = importForm(session, schema);
  if (!form) throw new ApiError('forbidden', t`Only an administrator may do this.`);
  const { input, records } = await readImportBody(context, spool, form);
  assertMatchesUri('schema', input?.text('schema'), schema);
  const fields = new ImportFields(context, input);
  const options = await fields.importOptions(schema);
  assertCanImport(session, schema, options);
  const reader = await readerOf(records, fields, session, schema);
  const stateOf = (report: ImportReport) => ({
    dryRun: options.dryRun,
    ...reportState(report, schema, context),
  });
  return longWork(context, {
    type: 'import',
    schema,
    run: (progress) => importRecords(session, schema, reader, options, progress).finally(() => spool.close()),
    report: stateOf,
    reply: (report) => ({ ...ok(subject, stateOf(report)), view: 'summary' }),
  });
}

export default resource<Import>('import', {
  title: t`Import`,
  about: `Makes a document of each record in JSON Lines or a JSON array, or of each row in CSV, TSV or xlsx. Send the form, or
the records alone in their own media type, with the options in the query. \`name\` and \`content\` are JSON Pointers into
each record; with neither, an export is understood. With \`role\`, a record that differs from that role's line is saved in it.
The answer counts the records \`created\`, \`updated\`, \`unchanged\` and \`failed\`. \`failures\` has the \`line\` of each that
failed, and the reasons for the first ${maxDetailedFailures}. With \`Prefer: respond-async\` it answers with a job.`,
  shape: {
    'dryRun?': a.flag,
    'created?': a.count,
    'updated?': a.count,
    'unchanged?': a.count,
    'failed?': a.count,
    'invalid?': a.count,
    'failures?': a.listOf(
      a.object({ line: a.count, 'name?': a.text, 'message?': a.text, 'errors?': errorsShape }),
    ),
    'columns?': a.listOf(
      a.object({
        column: a.text,
        header: a.text,
        use: a.choice('content', 'name', 'revision', 'ignored'),
        'pointer?': a.text,
        samples: a.listOf(a.text),
        'problem?': a.text,
      }),
    ),
  },
  async load({ session, params }) {
    const schema = await openSchema(session, params);
    return { kind: 'import', keys: schema.keys, schema };
  },
  summary: ({ schema }) => ({ links: { up: to('documents', schema), 'rec:schema': to(schema) } }),
  detail: ({ schema }, { session }) => ({ forms: { default: importForm(session, schema) } }),
  extends: {
    documents: ({ scope }, { session }) => ({
      forms: { import: isSchema(scope) && importForm(session, scope) },
    }),
  },
  methods: {
    async POST(subject, context) {
      const spool = new Spool();
      try {
        return await startImport(subject, context, spool);
      } catch (error) {
        await spool.close();
        throw error;
      }
    },
  },
});
