import { t } from '../../../language/phrase.ts';
import {
  assign,
  assignmentAt,
  openAssignment,
  openAssignmentScope,
  schemaAt,
  unassign,
} from '../../model/people/assignments.ts';
import { assertAllowed, ApiError } from '../../model/errors.ts';
import type { RequestContext } from '../../framework/context.ts';
import { named } from '../common-shapes.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { timeOf } from '../../framework/fields.ts';
import { created, noContent, RecoverableError, ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

const wantedBy = ({ params, query }: RequestContext) => ({
  user: query.text('user'),
  role: query.text('role'),
  ...params,
});

async function give(context: RequestContext) {
  const { session } = context;
  const place = await openAssignmentScope(session, context.params);
  assertAllowed(schemaAt(place).managed);
  const assignment = await assignmentAt(session, place, wantedBy(context));
  assertKeysMatchUri(await context.body.input(), assignment.keys);
  return assign(session, assignment);
}

export default resource('assignment', {
  title: t`Assignment`,
  about: `Gives a user a role on a schema or on one document. GET answers 200 while the role is held there, 404 if it
never was and 410 once it is taken away. PUT gives it and DELETE takes it away.`,
  relations: {
    assignment: 'One `user` in one `role` here, held or not: GET asks, PUT gives and DELETE takes away.',
  },
  shape: {
    ...named,
    user: a.text,
    role: a.text,
    schema: a.text,
    'document?': a.text,
    'created?': a.time,
  },
  async load(context) {
    const params = wantedBy(context);
    if (params.user !== undefined && params.role !== undefined)
      return openAssignment(context.session, params);
    const list = to('assignments', await openAssignmentScope(context.session, params));
    const refusal = new ApiError('malformed', t`An assignment is named by both “user” and “role”.`);
    throw new RecoverableError(refusal, { links: { up: list } });
  },
  summary: ({ id, name, scope: place, user, role, row }) => ({
    state: {
      id,
      name,
      user: user.name,
      role: role.name,
      schema: schemaAt(place).name,
      document: place.kind === 'document' ? place.name : undefined,
      created: row && timeOf(row.created),
    },
    links: { up: to('assignments', place), 'rec:user': to(user), 'rec:role': to(role) },
  }),
  detail: ({ scope: place }) => ({
    forms: { delete: schemaAt(place).managed && { title: t`Take this role away`, method: 'DELETE' } },
  }),
  create: { key: 'role', overWithdrawn: true, run: async (context) => created(await give(context)) },
  methods: {
    PUT: async (_, context) => ok(await give(context)),
    DELETE: (assignment, { session }) => unassign(session, assignment).then(() => noContent),
  },
});
