import { inParallel, range } from './requests.ts';
import type { Server } from './servers.ts';

export const madeUpSchema = {
  type: 'object',
  required: ['count', 'approved'],
  properties: { count: { type: 'number' }, approved: { type: 'boolean' }, note: { type: 'string' } },
};

/** About 2 KB as JSON. */
export const madeUpContent = (count: number) => ({
  count,
  approved: false,
  note: 'Made-up stock list. '.repeat(12),
  parts: range(25).map((at) => ({
    no: at,
    title: `Spare part no. ${at}`,
    bins: ['n', 's'],
    price: at * 1.25,
  })),
});

/** Adds a schema, an editor, and documents in which the editor has saved once. */
export async function addProject(
  server: Server,
  documents: number,
  sample: { schema: unknown; content: unknown } = { schema: madeUpSchema, content: madeUpContent(0) },
) {
  const { content } = sample;
  const schema = await server.admin.follow('schemas').submit({ name: 'stock', content: sample.schema });
  const editor = await server.addUser('editor', schema, 'editor_1');
  const list = await schema.follow('documents');
  const lines = await inParallel(documents, async (index) => {
    const document = await list.submit({ name: `list ${index}`, content });
    const line = await editor.open(document.url).follow('lines').find('editor_1');
    const revision = await line.submit({ content });
    return { revision: revision.url, content: line.link('content')!.href };
  });
  await caughtUp(server);
  return { schema, editor, lines };
}

/** A search waits until all that is derived from earlier writes is stored. */
export async function caughtUp({ admin }: Pick<Server, 'admin'>): Promise<void> {
  await admin.follow('search', { variables: { q: 'absent' } });
}
