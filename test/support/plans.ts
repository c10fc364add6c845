import { Database } from '../../server/store/sqlite/driver.ts';
import { MongoClient } from 'mongodb';
import { expect, vi } from 'vitest';

/** What a database did for one call. `rows` is the most that it gave for one query. */
interface Plan {
  scans: boolean;
  sorts: boolean;
  rows: number;
  text: string;
}

/** Nearly every row passes this test, so it narrows nothing. */
const notWithdrawn = /withdrawn['"] = 0/;

function sqlitePlans(location: string) {
  const database = new Database(location);
  const statement = Object.getPrototypeOf(database.prepare('SELECT 1'));

  function planOf({ sql, values, rows }): Plan {
    const steps = database.prepare(`EXPLAIN QUERY PLAN ${sql}`).all(...values);
    const text = steps.map((step) => step.detail).join('\n');
    // Walking an index from one end is right only when no filter narrows the list.
    const isFiltered = / = | IN /.test(sql.replace(notWithdrawn, ''));
    const walks = /SCAN (?!json_each|search_words)/.test(text) || /^SEARCH [^=]*$/m.test(text);
    return { scans: isFiltered && walks, sorts: text.includes('TEMP B-TREE FOR ORDER BY'), rows, text };
  }

  return {
    close: async () => database.close(),
    async of(call: () => Promise<unknown>): Promise<Plan[]> {
      // The store shares the rows that it has read until the end of the tick.
      await new Promise(setImmediate);
      const spies = ['all', 'get', 'run'].map((method) => vi.spyOn(statement, method));
      await call();
      const ran = spies.flatMap(({ mock }) =>
        mock.calls.map((values, at) => ({
          sql: mock.contexts[at].source,
          values,
          rows: [mock.results[at].value].flat().length,
        })),
      );
      vi.restoreAllMocks();
      return ran.filter(({ sql }) => /^(SELECT|DELETE)/.test(sql)).map(planOf);
    },
  };
}

/** A count reads every key that it counts. As on SQLite, that is no scan if an index narrows it. */
const isCount = ({ pipeline }) => pipeline?.at(-1).$group?.n?.$sum === 1;

async function mongoPlans(location: string, pageSize: number) {
  const client = new MongoClient(location);
  const db = client.db();
  const profile = await db.createCollection('system.profile', { capped: true, size: 100_000_000 });
  return {
    close: () => profile.drop().finally(() => client.close()),
    async of(call: () => Promise<unknown>, mostKeys = 120): Promise<Plan[]> {
      const seen = await profile.estimatedDocumentCount();
      await db.command({ profile: 2 });
      await call();
      await db.command({ profile: 0 });
      const steps = (await profile.find().skip(seen).toArray()).filter((step) => step.planSummary);
      return steps.map(({ planSummary, keysExamined, hasSortStage, command, nreturned = 0 }) => ({
        scans: planSummary.includes('COLLSCAN') || (keysExamined > mostKeys && !isCount(command)),
        sorts: hasSortStage === true && keysExamined > pageSize,
        rows: nreturned,
        text: `${planSummary.slice(0, 99)}: ${keysExamined} keys`,
      }));
    },
  };
}

/** `of(call)` sums up the plans of the queries that a call makes in this process. */
export async function readPlans(kind: string, location: string, pageSize: number) {
  const reader = kind === 'sqlite' ? sqlitePlans(location) : await mongoPlans(location, pageSize);
  return {
    close: reader.close,
    async of(call: () => Promise<unknown>, mostKeys?: number): Promise<Plan> {
      const plans = await reader.of(call, mostKeys);
      expect(plans).not.toEqual([]);
      return {
        scans: plans.some(({ scans }) => scans),
        sorts: plans.some(({ sorts }) => sorts),
        rows: Math.max(...plans.map(({ rows }) => rows)),
        text: [...new Set(plans.map(({ text }) => text))].join('\n'),
      };
    },
  };
}
