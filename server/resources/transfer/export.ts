import { t } from '../../../language/phrase.ts';
import { lookUpRole, type Role } from '../../model/people/roles.ts';
import { invalidField } from '../../model/errors.ts';
import { openSchema, type Schema } from '../../model/schemas/schemas.ts';
import { exportRecords } from '../../model/transfer/exporting.ts';
import type { RequestContext } from '../../framework/context.ts';
import { RawJson } from '../../framework/representation.ts';
import { resource, type Subject } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

interface Export extends Subject {
  schema: Schema;
  role?: Role;
}

async function roleIn(schema: Schema, { session, query }: RequestContext): Promise<Role | undefined> {
  const key = query.text('role');
  if (key === undefined) return undefined;
  const row = await lookUpRole(session, key);
  const role = schema.roles.find(({ id }) => id === row?.id);
  if (!role) throw invalidField('role', t`“${key}” is not one of the schema's roles.`);
  return role;
}

export default resource<Export>('export', {
  title: t`Export`,
  about: `A schema's finals, or with \`role\` the newest revision in each of that role's lines, as JSON Lines or CSV with \`name\`
and \`content\`. It holds what you may see, oldest document first.`,
  relations: { export: "Downloads the schema's finals, or with `role` that role's newest revisions." },
  async load(context) {
    const schema = await openSchema(context.session, context.params);
    return {
      keys: schema.keys,
      query: context.query.pick(['role']),
      schema,
      role: await roleIn(schema, context),
    };
  },
  summary: ({ schema }) => ({ links: { up: to(schema) } }),
  async *records({ schema, role }, { session }) {
    for await (const { name, content } of exportRecords(session, schema, role)) {
      yield { name, content: new RawJson(content) };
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
