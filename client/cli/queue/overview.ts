import type { Context } from '../context.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import { styled } from '../output.ts';
import { counted, type QueueFilters, remarksOn, type WorkItem, workList } from './work-list.ts';

interface Progress {
  people: { user: string; finished: number; inProgress: number }[];
}

export async function work(context: Context, flags: QueueFilters & { count?: boolean }): Promise<void> {
  const list = await workList(await signedInRoot(context), flags);
  const { count } = list.data;
  if (flags.count) {
    context.report(count, count);
    return;
  }

  if (!context.flags.json) context.out.line(`Waiting for you: ${counted(count, 'line')}.`);
  await context.list(
    list.items<WorkItem>(),
    ({ data }) => data,
    ({ data }) => [
      data.schema,
      data.document,
      data.role,
      styled('dim', data.claim && `claimed by ${data.claim.own ? 'you' : data.claim.user}`),
      ...remarksOn(data),
    ],
  );
}

export async function progress(context: Context, name: string): Promise<void> {
  const schema = await schemaNamed(await signedInRoot(context), name);
  const { people } = (await schema.follow<Progress>('progress')).data;
  await context.list(
    people,
    (person) => person,
    ({ user, finished, inProgress }) => [user, `${finished} finished`, `${inProgress} in progress`],
  );
}
