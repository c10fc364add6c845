import { rowUpgrades } from '../../../server/store/row-upgrades.ts';
import { smallContent } from '../scale/jobs.ts';
import { Rows } from '../scale/rows.ts';
import { fixtureRows, format1Writer } from './writers.ts';

export const saveActions = ['saved', 'finalised'];
const revisionsPerDocument = 10;
const documentsPerBatch = 1000;

export type Counts = Record<'documents' | 'revisions' | 'progress' | 'tasks' | 'loggedSaves', number>;

function asFormat1(table: string, row: object): object {
  const added = rowUpgrades[table]?.(row);
  return added ? Object.fromEntries(Object.entries(row).filter(([field]) => !(field in added))) : row;
}

/** Fills a new store with the fixture of format 1, and with the scale benchmark's documents in that format. */
export async function seedFormat1(location: string, revisions: number): Promise<Counts> {
  const fixture = fixtureRows();
  const writer = await format1Writer(location);
  const counts = { documents: 0, revisions: 0, progress: 0, tasks: 0, loggedSaves: 0 };
  function count(table: string, row) {
    if (table in counts) counts[table]++;
    if (table === 'log' && saveActions.includes(row.action)) counts.loggedSaves++;
  }
  for (const [table, rows] of Object.entries(fixture)) for (const row of rows) count(table, row);

  function add(table: string, row: object, content?: string) {
    count(table, row);
    writer.add(table, asFormat1(table, row), content);
  }
  const tables = ['documents', 'revisions', 'progress', 'tasks'].map((table) => [
    table,
    { insert: (row, content) => add(table, row, content) },
  ]);
  const store = {
    ...Object.fromEntries(tables),
    search: { put: (rows) => rows.forEach((row) => add('search', row)) },
    append: (entries) => (entries.forEach((entry) => add('log', entry)), true),
  };
  const [admin, editor] = fixture.users.map(({ id }) => id);
  const contentOf = (number: number) => JSON.stringify(smallContent(number));
  const setting = { schemas: fixture.schemas, authors: [editor, editor, admin], contentOf };
  const rows = new Rows(store, setting, fixture.log.length);

  const documents = Math.round(revisions / revisionsPerDocument);
  for (let made = 1; made <= documents; made++) {
    rows.addDocument(made - 1);
    rows.lengthen(made);
    if (made % documentsPerBatch !== 0 && made < documents) continue;
    await rows.flush();
    await writer.flush();
  }
  await writer.close();
  return counts;
}
