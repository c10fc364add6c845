// What a repeat of a schema's agreement costs, beside the first count. Every document has two finals.
//   --documents 10000  --store sqlite|mongodb
import { parseArgs } from 'node:util';
import { expand } from '../../client/core/index.ts';
import { addRatedDocuments } from './agreement/seed.ts';
import { median, millisecondsOf, rounded } from './kit/figures.ts';
import { range, send, unseen } from './kit/requests.ts';
import { inTemporaryFolder, type Server, storesOf, withServer, withStore } from './kit/servers.ts';
import { addSchemasAndUsers, schemaNames } from './scale/seed.ts';

const { values: flags } = parseArgs({
  options: { documents: { type: 'string', default: '10000' }, store: { type: 'string' } },
});
const rounds = 7;

async function measure({ admin, memory }: Server) {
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
    'peak MB': memory().peak,
  };
}

for (const store of storesOf(flags.store)) {
  await inTemporaryFolder((folder) =>
    withStore(store, folder, async (location) => {
      const authors = (await withServer(location, addSchemasAndUsers)).slice(0, 2);
      const seeding = await millisecondsOf(() =>
        addRatedDocuments(location, schemaNames[0]!, authors, Number(flags.documents)),
      );
      console.log(store, { 'seeding, ms': rounded(seeding), ...(await withServer(location, measure)) });
    }),
  );
}
