import { expand } from '../../../client/core/index.ts';
import { caughtUp } from '../kit/project.ts';
import { range, send } from '../kit/requests.ts';
import type { Server } from '../kit/servers.ts';

const itemsPerMegabyte = 21_000;

/** Two editors finish a large document, and its reviewer looks at their work. */
export async function reviewSteps(server: Server, megabytes: number) {
  const { admin } = server;
  const items = range(Math.ceil(megabytes * itemsPerMegabyte)).map((id) => ({
    id,
    title: `Made-up item no. ${id}`,
  }));
  const schema = await admin
    .follow('schemas')
    .submit({ name: 'large', content: { items: { required: ['id'] } } });
  const document = await schema.follow('documents').submit({ name: 'large', content: items });
  const lineOf = (role: string) => document.follow('lines').find(role);
  const first = await lineOf('editor_1').submit({
    content: items.with(7, { id: 7, title: 'New' }),
    final: true,
  });
  // Whatever is large is made or read ahead, so that this process does not itself delay the other user.
  const text = JSON.stringify(items.toSpliced(-7, 1));
  const { href } = (await lineOf('editor_2')).link('content')!;
  const { etag } = await send(href, admin.headers);
  const reading = (link) => () => send(expand(link), admin.headers);

  return {
    async 'save, and index'() {
      const headers = { ...admin.headers, 'Content-Type': 'application/json', 'If-Match': etag! };
      await send(`${href}?final=true`, headers, 'PUT', text);
      await caughtUp(server);
    },
    merge: reading((await lineOf('reviewer')).link('merge')),
    diff: reading(first.link('diff')),
    blame: reading(first.link('blame')),
  };
}
