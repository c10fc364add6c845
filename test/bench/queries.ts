// How much slower a list that is asked by content gets on ten times the documents. The data is made up.
// Flags: --documents N (the smaller size, 1000), --store sqlite|mongodb (both when absent).
import { parseArgs } from 'node:util';
import { median, millisecondsOf, miss, rounded } from './kit/figures.ts';
import { range, send, unseen } from './kit/requests.ts';
import { type Server, storesOf, withEmptyServer } from './kit/servers.ts';

const { values: flags } = parseArgs({
  options: { documents: { type: 'string', default: '1000' }, store: { type: 'string' } },
});
const sizes = [Number(flags.documents), 10 * Number(flags.documents)];
const mostRatio = 1.5;
const [warmUps, rounds] = [3, 15];
const rareCount = 20;

/** Each gives a list's variables for a schema of this size. A query finds as full a page at both sizes. */
const indexed = {
  'a common value': () => ({ where: '/category eq "c1"' }),
  'a rare value': () => ({ where: '/category eq "rare"' }),
  'a rare item': () => ({ where: '/tags has "rare"' }),
  'a wide range': (size) => ({ where: `/score ge ${size / 2}` }),
  'a narrow range': (size) => ({ where: `/score ge ${size - rareCount}` }),
  'sorted by a column': () => ({ sort: '-/score' }),
  'a rare value, sorted by another column': () => ({ where: '/category eq "rare"', sort: '/score' }),
  'a range in a role’s lines, sorted': (size) => ({
    where: `/score lt ${size / 2}`,
    sort: '-/score',
    role: 'editor_1',
  }),
};
/** These are reported, and have no aim. */
const others = {
  'a tenth of all, last by name': (size) => ({ where: `/serial ge ${size * 0.9}` }),
  'a rare value that is no column': () => ({ where: '/note eq "rare"' }),
};

async function addSchema({ admin }: Server, size: number) {
  const columns = ['/category', '/score', '/serial', '/tags'];
  const schema = await admin.follow('schemas').submit({ name: `size ${size}`, content: {}, columns });
  const records = range(size).map((serial) => {
    const category = serial % (size / rareCount) === 0 ? 'rare' : `c${serial % 5}`;
    const content = { category, note: category, tags: [category], serial, score: (serial * 7919) % size };
    return JSON.stringify({ name: `ticket ${String(serial).padStart(7, '0')}`, content });
  });
  await schema.follow('documents').submit({ text: records.join('\n') }, { form: 'import' });
  return schema.follow('documents').get();
}

async function measure(server: Server, store: string) {
  const lists = [];
  for (const size of sizes) lists.push(await addSchema(server, size));
  const table = {};
  for (const [name, variablesFor] of Object.entries({ ...indexed, ...others })) {
    const pages = await Promise.all(
      lists.map((list, at) => list.follow('search', { variables: variablesFor(sizes[at]) }).get()),
    );
    if (pages.some((page) => page.embedded('item').length < rareCount))
      throw new Error(`“${name}” found too few.`);
    const times = pages.map((): number[] => []);
    const isQuick = !name.includes('no column');
    // The sizes take turns, so that a busy moment of the machine meets both.
    for (const round of range(isQuick ? warmUps + rounds : 1)) {
      for (const [at, { url }] of pages.entries()) {
        const time = await millisecondsOf(() => send(unseen(url), server.admin.headers));
        if (!isQuick || round >= warmUps) times[at].push(time);
      }
    }
    const [small, large] = times.map(median);
    const ratio = rounded(large / small);
    table[name] = { [`${sizes[0]}, ms`]: rounded(small), [`${sizes[1]}, ms`]: rounded(large), ratio };
    if (name in indexed && ratio > mostRatio) miss(`On ${store}, “${name}” took ${ratio} times as long.`);
  }
  console.log(store);
  console.table(table);
}

for (const store of storesOf(flags.store)) await withEmptyServer(store, (server) => measure(server, store));
