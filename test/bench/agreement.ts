// What a repeat of a schema's agreement costs, beside the first count. The store is seeded as for `scale`: the schema
// has half of the documents.
//   --documents 10000  --store sqlite|mongodb
import { parseArgs } from 'node:util';
import { expand } from '../../client/core/index.ts';
import { median, millisecondsOf, rounded } from './kit/figures.ts';
import { range, send, unseen } from './kit/requests.ts';
import { inTemporaryFolder, type Server, storesOf, withServer, withStore } from './kit/servers.ts';
import { schemaNames, seed } from './scale/seed.ts';

const { values: flags } = parseArgs({
  options: { documents: { type: 'string', default: '10000' }, store: { type: 'string' } },
});
const rounds = 7;

async function measure({ admin }: Server) {
  const schema = await admin.follow('schemas').find(schemaNames[0]);
  const url = expand(schema.link('agreement'));
  const count = () => millisecondsOf(() => send(unseen(url), admin.headers));
  const first = await count();
  const [unchanged, changed]: number[][] = [[], []];
  for (const round of range(rounds)) {
    unchanged.push(await count());
    const content = { count: round, approved: true };
    const document = await schema.follow('documents').submit({ name: `new ${round}`, content });
    for (const role of ['editor_1', 'editor_2'])
      await document.follow('lines').find(role).submit({ content, final: true });
    changed.push(await count());
  }
  return {
    'documents rated': (await admin.open(url)).data.rated,
    'first, ms': rounded(first),
    'repeat, ms': rounded(median(unchanged)),
    'after one more document, ms': rounded(median(changed)),
  };
}

for (const store of storesOf(flags.store)) {
  await inTemporaryFolder(async (parent) => {
    const folder = `${parent}/store`;
    await seed(store, folder, Number(flags.documents), (count) => ({
      count: count % 5,
      approved: count % 3 > 0,
    }));
    console.log(store, await withStore(store, folder, (location) => withServer(location, measure)));
  });
}
