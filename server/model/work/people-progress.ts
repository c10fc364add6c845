import { type User, userById } from '../people/users.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';

/** How many lines have one person's work as their newest. */
interface PersonProgress {
  user: User;
  finished: number;
  inProgress: number;
}

/** Skips through the index from one author to the next, so the cost follows the number of people. */
async function authorsIn({ store }: Session, schema: Schema): Promise<string[]> {
  const authors: string[] = [];
  for (;;) {
    const query = {
      where: { schema: schema.id },
      order: ['author'],
      after: [authors.at(-1) ?? ''],
      limit: 1,
    } as const;
    const [task] = await store.tasks.find(query);
    if (!task) return authors;
    authors.push(task.author);
  }
}

/** Each person's progress, for administrators and the schema's deciders. Anyone else gets only their own. */
export async function progressByPerson(session: Session, schema: Schema): Promise<PersonProgress[]> {
  const { rights, store, workspace } = session;
  await workspace.outbox.flushForRead();
  const oversees = schema.managed || rights.rolesOnAll(schema.id).includes(schema.row.decider);
  const people: PersonProgress[] = [];
  for (const author of oversees ? await authorsIn(session, schema) : [session.user.id]) {
    const count = (finished: boolean) => store.tasks.count({ schema: schema.id, author, finished });
    const [user, finished, inProgress] = await Promise.all([
      userById(session, author),
      count(true),
      count(false),
    ]);
    if (user) people.push({ user, finished, inProgress });
  }
  return people.sort((a, b) => (a.user.row.sortKey < b.user.row.sortKey ? -1 : 1));
}
