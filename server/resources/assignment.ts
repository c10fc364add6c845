import { t } from '../../language/phrase.ts';
import {
  assign,
  assignmentAt,
  openAssignment,
  openPlace,
  schemaAt,
  unassign,
} from '../model/people/assignments.ts';
import { demand, Refusal } from '../model/refusal.ts';
import type { Call } from './kit/call.ts';
import { named } from './kit/common-shapes.ts';
import { demandSameKeys } from './kit/contradictions.ts';
import { timeOf } from './kit/fields.ts';
import { created, done, Obstacle, ok } from './kit/replies.ts';
import { resource } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { to } from './kit/target.ts';

const wantedBy = ({ wanted, query }: Call) => ({
  user: query.text('user'),
  role: query.text('role'),
  ...wanted,
});

async function give(call: Call) {
  const { session } = call;
  const place = await openPlace(session, call.wanted);
  demand(schemaAt(place).managed);
  const assignment = await assignmentAt(session, place, wantedBy(call));
  demandSameKeys(await call.body.input(), assignment.keys);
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
  async load(call) {
    const wanted = wantedBy(call);
    if (wanted.user !== undefined && wanted.role !== undefined) return openAssignment(call.session, wanted);
    const list = to('assignments', await openPlace(call.session, wanted));
    const refusal = new Refusal('malformed', t`An assignment is named by both “user” and “role”.`);
    throw new Obstacle(refusal, { links: { up: list } });
  },
  summary: ({ id, name, place, user, role, row }) => ({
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
  detail: ({ place }) => ({
    forms: { delete: schemaAt(place).managed && { title: t`Take this role away`, method: 'DELETE' } },
  }),
  create: { key: 'role', overWithdrawn: true, run: async (call) => created(await give(call)) },
  methods: {
    PUT: async (_, call) => ok(await give(call)),
    DELETE: (assignment, { session }) => unassign(session, assignment).then(() => done),
  },
});
