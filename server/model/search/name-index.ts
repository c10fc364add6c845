import type { Row } from '../../store/rows.ts';
import type { Table, Where } from '../../store/store.ts';
import type { Scan } from '../paging.ts';
import type { Session } from '../session.ts';
import { fold } from './fold.ts';

/** Keeps name keys apart from content words in the search index, since no word can begin with it. */
const keyPrefix = '=';
const maxKeyLength = 16;
/** A substring that matches this many names is found sooner by scanning the table. */
const maxCandidates = 2000;
/**
 * Batches to scan before the index is asked. A common substring fills its page by then, which is cheaper than
 * collecting all matches.
 */
const batchesBeforeIndex = 2;

const keyOf = (characters: string[]) => keyPrefix + characters.slice(0, maxKeyLength).join('');

/** The index keys of a document's name: all its suffixes, so that a substring search becomes a prefix search. */
export function keysOfName(name: string): string[] {
  const characters = Array.from(fold(name));
  return [...new Set(characters.map((_, start) => keyOf(characters.slice(start))))];
}

/**
 * The ids of the documents whose names may contain the substring, or undefined if the index is stale or matches too
 * many.
 */
async function candidatesFor({ store, workspace }: Session, substring: string, schema?: readonly string[]) {
  if (!(await workspace.outbox.flushForRead({ withWords: true }))) return undefined;
  const prefixes = [keyOf(Array.from(fold(substring)))];
  const hits = await store.search.find({ prefixes, where: { schema }, limit: maxCandidates });
  return hits.length < maxCandidates ? hits.map(({ document }) => document) : undefined;
}

/**
 * A scan of a table that is keyed by document id. It uses the name index to skip most names that lack the
 * substring.
 */
export function scanForName<R extends Row>(
  session: Session,
  table: Table<R>,
  where: Where<R> & { schema?: readonly string[]; id?: readonly string[] },
  substring: string | undefined,
): Scan<R> {
  let [batches, { id }] = [0, where];
  return {
    async read(query) {
      if (substring !== undefined && batches++ === batchesBeforeIndex)
        id ??= await candidatesFor(session, substring, where.schema);
      return table.find({ ...query, where: { ...where, id } });
    },
  };
}
