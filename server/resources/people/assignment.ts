import { t } from '../../../language/phrase.ts';
import {
  assign,
  assignmentAt,
  openAssignment,
  openAssignmentScope,
  schemaOfScope,
  unassign,
} from '../../model/people/assignments.ts';
import { assertAllowed, ApiError } from '../../model/errors.ts';
import { assertCanWrite } from '../../model/writes.ts';
import type { RequestContext } from '../../framework/context.ts';
import { namedShape } from '../common-shapes.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { timeOf } from '../../framework/fields.ts';
import { created, noContent, RecoverableError, ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

/** An assignment's user and role are in the path or in the query, depending on the layout and the link. */
const assignmentParams = ({ params, query }: RequestContext) => ({
  user: query.text('user'),
  role: query.text('role'),
  ...params,
});

async function assignFromRequest(context: RequestContext) {
  const { session } = context;
  const scope = await openAssignmentScope(session, context.params);
  assertAllowed(schemaOfScope(scope).managed);
  const assignment = await assignmentAt(session, scope, assignmentParams(context));
  assertKeysMatchUri(await context.body.input(), assignment.keys);
  if (context.header('If-Match') === undefined) return assign(session, assignment);

  // `If-Match` holds only for a role that is held. Nothing is written then, since a write could bring back a role that
  // is being taken away at this moment.
  assertCanWrite(session);
  if (assignment.row?.withdrawn === false) return assignment;
  throw new ApiError('precondition-failed', t`This has changed since you read it. Read it again.`);
}

export default resource('assignment', {
  title: t`Assignment`,
  about: `Gives a user a role on a schema or on one document. GET answers 200 while the role is held there, 404 if it
never was and 410 once it is taken away. PUT gives it and DELETE takes it away.`,
  relations: {
    assignment: 'One `user` in one `role` here, held or not: GET asks, PUT gives and DELETE takes away.',
  },
  shape: {
    ...namedShape,
    user: a.text,
    role: a.text,
    schema: a.text,
    'document?': a.text,
    'created?': a.time,
    'byGroup?': a.flag,
  },
  async load(context) {
    const params = assignmentParams(context);
    if (params.user !== undefined && params.role !== undefined)
      return openAssignment(context.session, params);
    const list = to('assignments', await openAssignmentScope(context.session, params));
    const error = new ApiError('malformed', t`An assignment is named by both “user” and “role”.`);
    throw new RecoverableError(error, { links: { up: list } });
  },
  edition: ({ row }) => row?.edition ?? 0,
  summary: ({ id, name, scope, user, role, row }) => ({
    state: {
      id,
      name,
      user: user.name,
      role: role.name,
      schema: schemaOfScope(scope).name,
      document: scope.kind === 'document' ? scope.name : undefined,
      created: row && timeOf(row.created),
      byGroup: row?.byGroup || undefined,
    },
    links: { up: to('assignments', scope), 'rec:user': to(user), 'rec:role': to(role) },
  }),
  detail: ({ scope }) => ({
    forms: { delete: schemaOfScope(scope).managed && { title: t`Take this role away`, method: 'DELETE' } },
  }),
  create: {
    key: 'role',
    overWithdrawn: true,
    run: async (context) => created(await assignFromRequest(context)),
  },
  methods: {
    PUT: async (_, context) => ok(await assignFromRequest(context)),
    DELETE: (assignment, { session }) => unassign(session, assignment).then(() => noContent),
  },
});
