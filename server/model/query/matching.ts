import type { Column, Query } from '../../store/store.ts';
import {
  matchesName,
  orderBy,
  type Page,
  type PageRequest,
  paginate,
  readInSteps,
  type Scan,
  scanOfRows,
  unionOf,
} from '../paging.ts';
import type { Session } from '../session.ts';
import { type Content, mapContents } from './contents.ts';
import { absentLast, typeTags } from './keys.ts';
import { examine } from './run-job.ts';

/** What a list is ordered by. `key` is that of the value to sort by, where an index has given it. */
export interface Entry {
  id: string;
  name: string;
  sortKey: string;
  key?: string;
}

export interface ContentList<R extends Entry, Item> {
  /** Their union must hold every match, and may hold other rows. */
  scans: readonly Scan<R>[];
  /** Whether the scans can be read in the order of `key`. */
  hasKeys?: boolean;
  /** Turns a row into an item, or returns undefined for what the user may not see. */
  open: (session: Session, row: R) => Promise<Item | undefined>;
  contentOf: (item: Item) => Content;
  size: (item: Item) => number | Promise<number>;
}

type Match<Item> = Required<Entry> & { item: Item };
type Step = Omit<Query<Required<Entry>>, 'where'>;

const maxRowsPerStep = 100;

/** The sort columns of a request, for any rows that have an entry's fields. */
export const orderOf = <R extends Entry>({ sort, sortBy }: PageRequest) =>
  (sortBy === undefined ? orderBy(sort) : ['key', 'id']) as readonly string[] as readonly Column<R>[];

/** The rows whose content meets the conditions. Content always has the last word, whatever an index has said. */
async function matchesAmong<R extends Entry, Item>(
  session: Session,
  rows: readonly R[],
  { where, sortBy, descending, nameContains }: PageRequest,
  { open, contentOf }: ContentList<R, Item>,
): Promise<Match<Item>[]> {
  const opened = await Promise.all(
    rows.filter(matchesName(nameContains)).map(async (row) => {
      const item = await open(session, row);
      return item === undefined ? [] : [{ row, item, ...contentOf(item) }];
    }),
  );
  const keys = await mapContents(session, opened.flat(), (text, { hidden }) =>
    examine(text, hidden, { where, sortBy }),
  );
  return [...keys].flatMap(([{ row, item }, found]) => {
    if (found === undefined) return [];
    const key = row.key ?? (found === typeTags.absent ? absentLast(descending) : found);
    return { id: row.id, name: row.name, sortKey: row.sortKey, key, item };
  });
}

/** Reads one page of a list that is filtered or sorted by content. It goes on in steps until the page is certain. */
export function paginateByContent<R extends Entry, Item>(
  session: Session,
  request: PageRequest,
  list: ContentList<R, Item>,
): Promise<Page<Item>> {
  async function* matchesFrom(step: Step) {
    const query = { ...step, limit: Math.min(step.limit, maxRowsPerStep) } as Query<R>;
    for await (const rows of readInSteps(unionOf(list.scans), query, maxRowsPerStep)) {
      if (request.signal?.aborted) return;
      // Each step has a fresh session, so that the rows that it has read do not pile up.
      yield await matchesAmong(session.fresh(), rows, request, list);
    }
  }

  async function firstMatches(step: Step) {
    const found: Match<Item>[] = [];
    for await (const matches of matchesFrom(step)) if (found.push(...matches) >= step.limit) break;
    return found.slice(0, step.limit);
  }

  /** Without an index any document may come first, so all are read, and only the best so far are kept. */
  async function bestMatches(step: Step) {
    let best: readonly Match<Item>[] = [];
    for await (const matches of matchesFrom({ order: ['id'], limit: maxRowsPerStep }))
      best = (await scanOfRows<Required<Entry>>([...best, ...matches]).read(step)) as Match<Item>[];
    return best;
  }

  const read = request.sortBy !== undefined && !list.hasKeys ? bestMatches : firstMatches;
  return paginate<Match<Item>, Item>(request, {
    order: orderOf<Match<Item>>(request),
    scans: [{ read: (step) => read(step as Step) }],
    open: ({ item }) => item,
    size: list.size,
  });
}
