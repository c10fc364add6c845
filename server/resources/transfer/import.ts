import { t } from '../../../language/phrase.ts';
import { assertAllowed } from '../../model/errors.ts';
import { openSchema, type Schema } from '../../model/schemas/schemas.ts';
import { type ImportReport, maxDetailedFailures } from '../../model/transfer/import-report.ts';
import { importRecords } from '../../model/transfer/importing.ts';
import type { RequestContext } from '../../framework/context.ts';
import { errorsShape } from '../common-shapes.ts';
import { assertMatchesUri } from '../../framework/uri-agreement.ts';
import { commentsDropped, ok } from '../../framework/replies.ts';
import type { State } from '../../framework/representation.ts';
import { type FormSpec, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { withImportBody } from './import-body.ts';
import { errorsState } from '../schemas/reports.ts';
import { isSchema } from '../schemas/schema-forms.ts';

const importForm = (schema: Schema): FormSpec | false =>
  schema.managed && {
    title: t`Import documents`,
    target: to('import', schema),
    contentType: 'multipart/form-data',
    fields: [
      { name: 'name', prompt: t`The pointer to each record's name, such as /id` },
      { name: 'content', prompt: t`The pointer to its content, unless that is the whole record` },
      { name: 'dryRun', prompt: t`Only check, and create nothing`, type: 'checkbox' },
      { name: 'text', prompt: t`The records, as JSON Lines or a JSON array`, type: 'textarea' },
      { name: 'file', prompt: t`Or a file of them`, type: 'file' },
    ],
  };

function reportState(report: ImportReport, context: RequestContext): State {
  const { created, unchanged, failures, droppedComments, isFull } = report;
  const notes = [
    ...(droppedComments ? [commentsDropped] : []),
    ...(isFull ? [t`So many records failed that the rest were not read.`] : []),
  ];
  return {
    created,
    unchanged,
    failed: failures.length,
    failures: failures.map(({ line, name, message, errors }) => ({
      line,
      name,
      message: message && context.translate(message),
      errors: errors && errorsState(errors, context),
    })),
    notes: notes.length > 0 ? notes.map((note) => context.translate(note)) : undefined,
  };
}

export default resource('import', {
  title: t`Import`,
  about: `Makes a document of each record in JSON Lines or a JSON array. Send the form, or the records alone as
\`application/jsonl\` or \`application/json\` with the options in the query. \`name\` and \`content\` are JSON Pointers into
each record; with neither, an export is understood. The answer counts the records \`created\`, \`unchanged\` and \`failed\`.
\`failures\` has the \`line\` of each that failed, and the reasons for the first ${maxDetailedFailures}.`,
  shape: {
    'dryRun?': a.flag,
    'created?': a.count,
    'unchanged?': a.count,
    'failed?': a.count,
    'failures?': a.listOf(
      a.object({ line: a.count, 'name?': a.text, 'message?': a.text, 'errors?': errorsShape }),
    ),
  },
  async load({ session, params }) {
    const schema = await openSchema(session, params);
    return { kind: 'import', keys: schema.keys, schema };
  },
  summary: ({ schema }) => ({ links: { up: to('documents', schema), 'rec:schema': to(schema) } }),
  detail: ({ schema }) => ({ forms: { default: importForm(schema) } }),
  extends: { documents: ({ scope }) => ({ forms: { import: isSchema(scope) && importForm(scope) } }) },
  methods: {
    POST(subject, context) {
      const { schema } = subject;
      assertAllowed(schema.managed);
      return withImportBody(context, async (text, options, input) => {
        assertMatchesUri('schema', input?.text('schema'), schema);
        const report = await importRecords(context.session, schema, text, options);
        return {
          ...ok(subject, { dryRun: options.dryRun, ...reportState(report, context) }),
          view: 'summary',
        };
      });
    },
  },
});
