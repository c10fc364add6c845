import { t } from '../../../language/phrase.ts';
import {
  assign,
  assignmentAt,
  findAssignment,
  listAssignments,
  openAssignmentScope,
  schemaOfScope,
} from '../../model/people/assignments.ts';
import { assertAllowed } from '../../model/errors.ts';
import { collection } from '../../framework/collection.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { created, ok } from '../../framework/replies.ts';
import { to } from '../../framework/target.ts';

export default collection('assignments', {
  title: t`Assignments`,
  about:
    'Who holds which role on a schema, or on one document, oldest first. Administrators see all, and others their own.',
  relations: {
    assignments: 'Who holds which role on this schema or document, with the form that gives one.',
  },
  scope: ({ session, params }) => openAssignmentScope(session, params),
  checksTarget: true,
  filters: () => ['q'],
  sort: 'time',
  list: (scope, request, { session }) => listAssignments(session, scope, request),
  find: (scope, key, { session }) => findAssignment(session, scope, key),
  detail: (scope) => ({
    links: {
      up: to(scope),
      'rec:assignment': to('assignment', scope, { templated: true }),
    },
    forms: {
      default: schemaOfScope(scope).managed && {
        title: t`Give a role`,
        fields: [
          { name: 'user', prompt: t`User`, required: true },
          {
            name: 'role',
            prompt: t`Role`,
            required: true,
            options: {
              values: [
                ...schemaOfScope(scope).roles,
                ...(scope.kind === 'schema' ? schemaOfScope(scope).readers : []),
              ].map(({ name }) => name),
            },
          },
        ],
      },
    },
  }),
  methods: {
    async POST({ scope }, { session, body }) {
      assertAllowed(schemaOfScope(scope).managed);
      const input = await body.input();
      assertKeysMatchUri(input, scope.keys);
      const before = await assignmentAt(session, scope, {
        user: input.required('user'),
        role: input.required('role'),
      });
      const wasHeld = before.row?.withdrawn === false && !session.idempotency;
      return (wasHeld ? ok : created)(await assign(session, before));
    },
  },
});
