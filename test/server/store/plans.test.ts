import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openStore } from '../../../server/store/open.ts';
import { declaredTables } from '../../../server/store/sqlite/schema.ts';
import type { Store } from '../../../server/store/store.ts';
import { tables } from '../../../server/store/tables.ts';
import { readPlans } from '../../support/plans.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { padded } from './rows.ts';

const size = 3000;
const page = 5;

/** SQLite needs a value in every column, also in those that no query below uses. */
const columnFields = declaredTables.flatMap(({ codec }) => codec.fields);

/** One made-up row that suits every table. Each filter below matches either a few rows or hundreds. */
const rowAt = (n: number) => ({
  ...Object.fromEntries(columnFields.map((field) => [field, `key ${n}`])),
  id: padded(n),
  edition: 1,
  name: `name ${n}`,
  sortKey: `name ${n}`,
  number: n >> 2,
  line: `line ${n % 4}`,
  schema: `schema ${n % 3}`,
  role: `role ${n % 5}`,
  author: `user ${n % 7}`,
  user: `user ${n % 7}`,
  document: `document ${n % 300}`,
  revision: `revision ${n % 300}`,
  thread: `thread ${n % 300}`,
  status: `status ${n % 4}`,
  ...Object.fromEntries(['admin', 'final', 'waiting', 'administrative'].map((flag) => [flag, n % 11 === 0])),
  ...Object.fromEntries(
    ['secretHash', 'requestKey', 'identifier', 'target', 'change'].map((key) => [key, `key ${n}`]),
  ),
  purged: n % 500 === 0,
  withdrawn: false,
  pending: n % 2 ? padded(n) : null,
  words: [`word${n}`],
  values: {},
  preferences: {},
});

const middle = rowAt(1500);
const only = (fields: string) =>
  Object.fromEntries(
    fields
      .split(' ')
      .filter(Boolean)
      .map((f) => [f, valueOf(f)]),
  );
const valueOf = (field: string) => (typeof middle[field] === 'boolean' ? true : middle[field]);

const natural = ['sortKey', 'id'];
const [id, name, number, document] = [['id'], ['name', 'id'], ['number', 'id'], ['document', 'id']];

/** Tables, the filters that each is listed by, and the orders. These must be read from an index in order. */
const lists = [
  ['users roles schemas', [''], [id, name, natural]],
  ['users', ['admin'], [id]],
  ['tokens', ['user'], [id, name, natural]],
  ['documents', ['', 'schema'], [id, name, natural]],
  ['progress', ['status', 'schema status'], [id, name, natural]],
  ['revisions', ['', 'line', 'schema', 'document', 'role', 'author', 'final'], [id]],
  [
    'revisions',
    ['line schema', 'document schema role', 'schema role', 'author role', 'document author'],
    [id],
  ],
  ['revisions', ['', 'schema', 'line'], [number]],
  ['revisions', ['line'], [['number']]],
  ['assignments', ['user', 'schema document', 'schema', 'document', 'role'], [id]],
  ['comments', ['document', 'revision', 'thread'], [id]],
  ['tasks', ['waiting', 'waiting role', 'waiting schema role'], [document]],
  ['log', ['', 'schema', 'document', 'administrative'], [id]],
] as const;

/** These match so few rows that they may be sorted. */
const lookUps = [
  ['users roles schemas', ['name'], [id, name]],
  ['users tokens roles schemas versions documents revisions comments', ['requestKey'], [id]],
  ['schemas', ['identifier'], [id]],
  ['tokens', ['secretHash'], [id]],
  ['documents', ['name', 'schema name', 'id', 'purged'], [id, name]],
  ['progress', ['id status'], [id, name]],
  ['revisions', ['line number', 'document'], [id, number]],
  ['aliases', ['target'], [id]],
  ['tasks', ['waiting document'], [document]],
  ['log', ['change'], [id]],
] as const;

const casesOf = (groups) =>
  groups.flatMap(([names, filters, orders]) =>
    names
      .split(' ')
      .flatMap((table) => filters.flatMap((by) => orders.map((order) => ({ table, by, order })))),
  );

describe.each(storeKinds)('the query plans of a %s store', (kind) => {
  let store: Store;
  let plans;

  beforeAll(async () => {
    const location = await freshLocation(kind);
    store = await openStore(location);
    const rows = Array.from({ length: size }, (_, n) => rowAt(n));
    for (const table of Object.keys(tables)) await Promise.all(rows.map((row) => store[table].insert(row)));
    await store.search.put(rows);
    plans = await readPlans(kind, location, page);
  });
  afterAll(() => Promise.all([store.close(), plans.close()]));

  async function* plansOf({ table, by, order }) {
    for (const descending of [false, true]) {
      for (const after of [undefined, order.map((field) => middle[field])]) {
        yield plans.of(() => store[table].find({ where: only(by), order, descending, after, limit: page }));
      }
    }
  }

  it.each(casesOf(lists))('read $table by $by in the order $order from an index', async (query) => {
    for await (const plan of plansOf(query))
      expect(plan, plan.text).toMatchObject({ scans: false, sorts: false });
  });

  it.each(casesOf(lookUps))('look up $table by $by, for the order $order', async (query) => {
    for await (const plan of plansOf(query)) expect(plan.scans, plan.text).toBe(false);
  });

  it('read only the start of each range when a filter is a list', async () => {
    const unknown = Array.from({ length: 450 }, (_, n) => `unknown ${n}`);
    for (const [by, order] of [
      ['schema', id],
      ['schema', number],
      ['line', id],
    ] as const) {
      const where = { [by]: [`${by} 1`, ...unknown, `${by} 2`], withdrawn: false };
      const plan = await plans.of(() => store.revisions.find({ where, order, limit: page }));
      expect(plan.scans, plan.text).toBe(false);
    }
  });

  it('step straight to the heads of long lines', async () => {
    const look = () => Promise.all([store.roles.get(middle.id), store.head('line 0'), store.head('line 3')]);
    const plan = await plans.of(look, 6);
    expect(plan, plan.text).toMatchObject({ scans: false, sorts: false });
  });

  it('read pending rows in order', async () => {
    const read = () =>
      Promise.all(['users', 'documents', 'revisions'].map((one) => store.pending(one, page)));
    const plan = await plans.of(read);
    expect(plan, plan.text).toMatchObject({ scans: false, sorts: false });
  });

  it('count, search and remove through indexes', async () => {
    const calls = [
      () => store.progress.count({ schema: 'schema 0', status: 'final' }),
      () => store.versions.find({ where: { schema: 'none' }, order: ['number'], limit: page }),
      () => store.search.find({ prefixes: ['word150'], limit: page }),
      ...['search', 'tasks', 'revisions', 'comments'].map(
        (table) => () => store[table].remove({ document: 'none' }),
      ),
    ];
    for (const call of calls) {
      const plan = await plans.of(call);
      expect(plan.scans, plan.text).toBe(false);
    }
  });

  it('are seen to scan and to sort when no index fits', async () => {
    const plan = await plans.of(() =>
      store.roles.find({ where: { edition: 1 }, order: ['pending'], limit: page }),
    );
    expect(plan, plan.text).toMatchObject({ scans: true, sorts: true });
  });
});
