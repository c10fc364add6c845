import type { Document } from 'mongodb';
import { conditionsOf } from '../plan.ts';
import type { SearchRow } from '../rows.ts';
import type { SearchHit, SearchIndex } from '../store.ts';
import { search } from '../tables.ts';
import { indexedWords } from '../words.ts';
import { filterOf } from './scans.ts';
import { wordsIndex } from './schema.ts';
import { type StoreContext, MongoTable } from './table.ts';

const lastCodePoint = '\u{10ffff}';

export function mongoSearch(context: StoreContext): SearchIndex {
  const table = new MongoTable<SearchRow>(context, 'search', search);

  return {
    put: (rows) => table.put(rows.map((row) => ({ ...row, words: indexedWords(row.words) }))),

    async find({ prefixes, where, after, descending, limit }) {
      if (limit === 0) return [];
      // Match each prefix by a range rather than a regular expression, so that nothing needs escaping.
      const words = prefixes
        .filter(Boolean)
        .map((prefix) => ({ words: { $elemMatch: { $gte: prefix, $lt: prefix + lastCodePoint } } }));
      const $and: Document[] = [filterOf(conditionsOf(where)), ...words];
      if (after !== undefined) $and.push({ _id: { [descending ? '$lt' : '$gt']: after } });
      const found = await context.reader.find(
        'search',
        { $and },
        {
          projection: { schema: 1, document: 1, role: 1 },
          sort: { _id: descending ? -1 : 1 },
          limit,
          ...(words.length > 0 && { hint: wordsIndex }),
        },
      );
      return found as SearchHit[];
    },

    remove: (where) => table.remove(where),
  };
}
