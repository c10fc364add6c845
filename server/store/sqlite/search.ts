import type { SearchRow } from '../rows.ts';
import type { SearchIndex } from '../store.ts';
import { search } from '../tables.ts';
import { indexedWords } from '../words.ts';
import type { Connection } from './connection.ts';
import { SqliteTable } from './table.ts';

/**
 * Encodes a word as one FTS5 token, by escaping the characters that FTS5 would split at, case-fold or read as
 * syntax. The encoding preserves prefixes.
 */
const tokenOf = (word: string) =>
  word.replace(
    /[^a-z0-9\u0080-\uffff]/g,
    (character) => `_${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );

export function sqliteSearch(connection: Connection): SearchIndex {
  const table = new SqliteTable<Omit<SearchRow, 'words'>>(connection, 'search', search);

  return {
    async put(rows) {
      if (rows.length === 0) return;
      const entries = rows.map(({ id, schema, document, role, edition, words }) => ({
        put: table.sql.put({ id, schema, document, role, edition }),
        seq: table.sql.seq(id),
        tokens: indexedWords(words).map(tokenOf).join(' '),
      }));
      await connection.write({ kind: 'search', entries });
    },

    async find({ prefixes, after, ...query }) {
      const terms = prefixes.filter(Boolean).map((prefix) => `"${tokenOf(prefix)}"*`);
      const matches = {
        text: 'SELECT rowid FROM search_words WHERE search_words MATCH ?',
        values: [terms.join(' ')],
      };
      const rows = await table.find(
        { ...query, after: after === undefined ? [] : [after] },
        terms.length > 0 ? matches : undefined,
      );
      return rows.map(({ id, schema, document, role }) => ({ id, schema, document, role }));
    },

    remove: (where) => table.remove(where),
  };
}
