import { batchesBySize } from '../paging.ts';
import type { Session } from '../session.ts';
import { pick } from './run-job.ts';

/** The revision that a query looks at, and the pointers that are hidden from the user in it. */
export interface Content {
  revision: string;
  hidden: readonly string[];
}

/**
 * Runs a job on each item's content, a little content at a time, so that memory stays bounded and other requests go on.
 * An item that was purged meanwhile is left out. The cache is bypassed, since a scan would evict what is in use.
 */
export async function mapContents<Item extends { revision: string }, Result>(
  session: Session,
  items: readonly Item[],
  job: (text: string, item: Item) => Promise<Result>,
): Promise<Map<Item, Result>> {
  const sized = await Promise.all(
    items.map(async (item) => ({ item, size: (await session.row('revisions', item.revision))?.size ?? 0 })),
  );
  const results = new Map<Item, Result>();
  for (const batch of batchesBySize(sized, ({ size }) => size)) {
    if (results.size > 0) await new Promise(setImmediate);
    const done = await Promise.all(
      batch.map(async ({ item }) => {
        const text = await session.store.revisions.content(item.revision);
        return text === undefined ? [] : [{ item, result: await job(text, item) }];
      }),
    );
    for (const { item, result } of done.flat()) results.set(item, result);
  }
  return results;
}

/** Gives each item whose schema has `columns` the JSON text of its values there. */
export async function withColumns<Item extends object>(
  session: Session,
  items: Item[],
  contentOf: (item: Item) => Content & { columns: readonly string[] },
): Promise<(Item & { columns?: string })[]> {
  const contents = items.map((item) => ({ item, ...contentOf(item) }));
  const values = await mapContents(
    session,
    contents.filter(({ columns }) => columns.length > 0),
    (text, { hidden, columns }) => pick(text, hidden, columns),
  );
  return contents.map((one) => (values.has(one) ? { ...one.item, columns: values.get(one) } : one.item));
}
