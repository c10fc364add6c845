import { t } from '../../../language/phrase.ts';
import { collection, everywhere } from '../../framework/collection.ts';
import { findOnly } from '../../framework/find.ts';
import type { RequestContext } from '../../framework/context.ts';
import { timeOf } from '../../framework/fields.ts';
import { created, noContent } from '../../framework/replies.ts';
import { type FormSpec, resource } from '../../framework/resource.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { to } from '../../framework/target.ts';
import { NotFoundError } from '../../model/errors.ts';
import { idempotently } from '../../model/idempotency.ts';
import {
  createInvitation,
  invitableRoles,
  type Invitation,
  invitationOf,
  isUsed,
  listInvitations,
  openInvitation,
  revokeInvitation,
} from '../../model/people/invitations.ts';
import { userById } from '../../model/people/users.ts';
import { openSchema, type Schema, schemaFromField } from '../../model/schemas/schemas.ts';
import { a } from '../../shapes/shape.ts';
import { timestampedShape } from '../common-shapes.ts';

type Scope = Schema | typeof everywhere;

const schemaIn = (scope: Scope) => (scope.kind === 'schema' ? scope : undefined);

async function openScope({ session, params }: RequestContext): Promise<Scope> {
  if (!session.rights.admin) throw new NotFoundError();
  return params.schema === undefined ? everywhere : openSchema(session, params);
}

const inviteForm = (schema: Schema | undefined): FormSpec => ({
  title: t`Invite somebody`,
  fields: [
    ...(schema ? [] : [{ name: 'schema', prompt: t`Schema`, required: true }]),
    {
      name: 'roles',
      prompt: t`Roles`,
      required: true,
      options: schema && { values: invitableRoles(schema).map(({ name }) => name), many: true },
    },
    { name: 'name', prompt: t`Their name, unless they may choose one` },
    { name: 'lifetime', prompt: t`Lifetime, in seconds`, type: 'number' },
  ],
});

const invitations = collection<Scope>('invitations', {
  title: t`Invitations`,
  about: `The invitations that still work, for administrators. A new one's \`link\` is in the reply, and is never shown again.
It works once, and for a week unless \`lifetime\` says otherwise. Its holder picks a password and has the \`roles\`.`,
  relations: {
    invitations: 'The open invitations, with the form that makes a link for somebody to join by.',
  },
  scope: openScope,
  checksTarget: true,
  filters: () => ['q'],
  sort: 'time',
  list: (scope, request, { session }) => listInvitations(session, schemaIn(scope), request),
  async find(scope, key, { session }) {
    const request = { limit: 1000, sort: 'time', descending: true } as const;
    const { items } = await listInvitations(session, schemaIn(scope), request);
    return findOnly(items, key);
  },
  detail: (scope) => ({
    links: { up: scope.kind === 'schema' ? to(scope) : to('root') },
    forms: { default: inviteForm(schemaIn(scope)) },
  }),
  extends: {
    root: (_, { session }) => ({ links: { 'rec:invitations': session.rights.admin && to('invitations') } }),
    schema: (schema, { session }) => ({
      links: { 'rec:invitations': session.rights.admin && to('invitations', schema) },
    }),
  },
  methods: {
    async POST({ scope }, context) {
      const { session } = context;
      const input = await context.body.input();
      assertKeysMatchUri(input, scope.keys);
      const schema = schemaIn(scope) ?? (await schemaFromField(session, input.required('schema')));
      const options = {
        roles: input.list('roles') ?? [],
        name: input.text('name'),
        lifetime: input.integer('lifetime'),
      };
      const invitation = await idempotently(
        session,
        'invitations',
        (stamped) => createInvitation(stamped, schema, options),
        (row) => invitationOf(session, row),
      );
      const { secret } = invitation;
      return created(invitation, {
        link: secret && context.href(to('join', undefined, { query: { secret } })),
      });
    },
  },
});

const invitation = resource<Invitation>('invitation', {
  title: t`Invitation`,
  about: `A link by which one person gets roles on a schema. Only a hash of its secret is stored. \`usedBy\` says who accepted
it. Revoking it cannot be undone.`,
  shape: {
    ...timestampedShape,
    schema: a.text,
    roles: a.listOf(a.text),
    'userName?': a.text,
    expires: a.time,
    'usedBy?': a.text,
    'link?': a.text,
  },
  load: ({ session, params }) => openInvitation(session, params),
  edition: ({ row }) => row.edition,
  async summary({ id, name, row, schema, roles }, { session }) {
    const user = await userById(session, row.user || null);
    return {
      state: {
        id,
        name,
        schema: schema.name,
        roles: roles.map((role) => role.name),
        userName: row.userName ?? undefined,
        created: timeOf(row.created),
        expires: timeOf(row.expires),
        usedBy: user?.name,
      },
      links: { up: to('invitations', schema), 'rec:schema': to(schema), 'rec:user': user && to(user) },
    };
  },
  detail: async ({ row }, { session }) => ({
    forms: { delete: !(await isUsed(session, row)) && { title: t`Revoke`, method: 'DELETE' } },
  }),
  methods: {
    DELETE: (invitation, { session }) => revokeInvitation(session, invitation).then(() => noContent),
  },
});

export default [invitations, invitation];
