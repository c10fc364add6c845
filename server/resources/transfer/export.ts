import { t } from '../../../language/phrase.ts';
import { lookUpRole, type Role } from '../../model/people/roles.ts';
import { invalidField } from '../../model/errors.ts';
import { assertNotHidden, hiddenEverywhere } from '../../model/query/access.ts';
import { parseConditions } from '../../model/query/conditions.ts';
import { openSchema, type Schema } from '../../model/schemas/schemas.ts';
import { type ExportOptions, exportRecords } from '../../model/transfer/exporting.ts';
import type { Session } from '../../model/session.ts';
import { fromRevision } from '../../framework/exported-revision.ts';
import { RawJson } from '../../framework/representation.ts';
import { resource, type Subject } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

interface Export extends Subject, ExportOptions {
  schema: Schema;
  isDetailed: boolean;
}

/** The schema's role of this name or id, which was sent as `role`. */
export async function roleNamed(session: Session, schema: Schema, key?: string): Promise<Role | undefined> {
  if (key === undefined) return undefined;
  const row = await lookUpRole(session, key);
  const role = schema.roles.find(({ id }) => id === row?.id);
  if (!role) throw invalidField('role', t`“${key}” is not one of the schema's roles.`);
  return role;
}

export default resource<Export>('export', {
  title: t`Export`,
  about: `A schema's finals, or with \`role\` the newest revision in each of that role's lines, as JSON Lines, CSV, TSV or xlsx with \`name\`
and \`content\`. It holds what you may see, oldest document first. With \`unfinished=true\`, a document that has no final gives
its \`initial\`. \`view=detail\` adds the ids of the \`document\` and the \`revision\`, whether that is \`final\`, and the pointers
that are \`hidden\` from you. \`where\` keeps the records that meet its conditions, as in a list of documents.`,
  relations: { export: "Downloads the schema's finals, or with `role` that role's newest revisions." },
  async load(context) {
    const schema = await openSchema(context.session, context.params);
    const where = parseConditions(context.query.repeated('where'));
    assertNotHidden({ where }, hiddenEverywhere(context.session, schema));
    return {
      keys: schema.keys,
      query: context.query.pick(['role', 'view', 'unfinished', 'where']),
      schema,
      where,
      unfinished: context.query.flag('unfinished'),
      isDetailed: context.query.choice('view', ['summary', 'detail']) === 'detail',
      role: await roleNamed(context.session, schema, context.query.text('role')),
    };
  },
  summary: ({ schema }) => ({ links: { up: to(schema) } }),
  async *records(subject, { session }) {
    for await (const { document, revision, content } of exportRecords(session, subject.schema, subject)) {
      const record = { name: document.name, content: new RawJson(content) };
      const { id, hidden } = document;
      yield subject.isDetailed
        ? { document: id, revision: revision.id, final: revision.final, hidden, ...record }
        : fromRevision(revision.id, record);
    }
  },
  fileName: ({ schema, role }) => (role ? `${schema.name}-${role.name}` : schema.name),
  ownTypes: 'first',
  extends: {
    schema: (schema) => ({
      links: { 'rec:export': to('export', schema, { templated: true, type: 'application/x-ndjson' }) },
    }),
  },
});
