import type { Row } from '../../store/rows.ts';
import type { Table, Where } from '../../store/store.ts';
import type { Scan } from '../paging.ts';
import type { Session } from '../session.ts';
import { fold } from './words.ts';

/** No word of a search begins so, which keeps these keys apart from the words of content. */
const mark = '=';
const longestKey = 16;
/** A part that so many names have is soon found by reading on. */
const mostCandidates = 2000;
/** A common part fills its page from these, which is cheaper than collecting all its matches. */
const batchesBeforeIndex = 2;

const keyOf = (characters: string[]) => mark + characters.slice(0, longestKey).join('');

/** What the search index holds of a document's name: its every ending, since a part of it begins one of those. */
export function keysOfName(name: string): string[] {
  const characters = Array.from(fold(name));
  return [...new Set(characters.map((_, start) => keyOf(characters.slice(start))))];
}

/** The ids of the documents whose names may hold the part, unless the index is of no help. */
async function candidatesFor({ store, workspace }: Session, part: string, schema?: readonly string[]) {
  if (!(await workspace.outbox.flushForRead({ withWords: true }))) return undefined;
  const prefixes = [keyOf(Array.from(fold(part)))];
  const hits = await store.search.find({ prefixes, where: { schema }, limit: mostCandidates });
  return hits.length < mostCandidates ? hits.map(({ document }) => document) : undefined;
}

/** Reads rows that have their documents' ids, and skips most of those whose names lack the part. */
export function scanForName<R extends Row>(
  session: Session,
  table: Table<R>,
  where: Where<R> & { schema?: readonly string[]; id?: readonly string[] },
  part: string | undefined,
): Scan<R> {
  let [batches, { id }] = [0, where];
  return {
    async read(query) {
      if (part !== undefined && batches++ === batchesBeforeIndex)
        id ??= await candidatesFor(session, part, where.schema);
      return table.find({ ...query, where: { ...where, id } });
    },
  };
}
