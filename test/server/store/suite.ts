import fc from 'fast-check';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { openStore } from '../../../server/store/open.ts';
import type { Store } from '../../../server/store/store.ts';
import type { StoreKind } from '../../support/stores.ts';
import { document, entry, padded, revision, role, searchRow, token, user } from './rows.ts';

const awkward = [
  '',
  'a\0b',
  'a\0c',
  'a',
  'A',
  '$name',
  '$$ROOT',
  'a.b',
  `'"\\`,
  '1',
  '01',
  '\uff5e',
  '😀',
  '%',
];
const ids = (rows) => rows.map((row) => row.id);
const byCodePoint = (a, b) =>
  typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a - b;

/** Declares the tests that every back end must pass, on the empty store that `newLocation` gives. */
export function testStore(
  kind: StoreKind,
  newLocation: () => Promise<string>,
  prepare?: (store: Store) => Promise<void>,
) {
  let store: Store;
  let other: Store;

  beforeAll(async () => {
    const location = await newLocation();
    store = await openStore(location);
    other = await openStore(location);
    await prepare?.(store);
  });
  afterAll(() => Promise.all([store.close(), other.close()]));
  beforeEach(async () => {
    const used = ['users', 'tokens', 'roles', 'documents', 'revisions', 'aliases', 'log', 'search'];
    await Promise.all(used.map((table) => store[table].remove({})));
  });

  describe('keeping rows', () => {
    it('gives back a row as it went in, and nothing for an unknown id', async () => {
      const row = revision({
        merged: ['a', 'b'],
        changes: [{ id: 'c', action: 'saved', actor: null, time: 1 }],
      });
      expect(await store.revisions.insert(row, '{"x": 1.10}')).toBe('written');
      expect(await store.revisions.get(row.id)).toStrictEqual(row);
      expect(await store.revisions.find({ limit: 5 })).toStrictEqual([row]);
      expect(await store.head(row.line)).toStrictEqual(row);
      expect(await store.revisions.content(row.id)).toBe('{"x": 1.10}');
      expect(await store.revisions.get('unknown')).toBeUndefined();
      expect(await store.revisions.content('unknown')).toBeUndefined();
      expect(await store.roles.content('unknown')).toBeUndefined();
    });

    it('treats NUL, dollars, dots and quotes as data, in values and in keys', async () => {
      const preferences = Object.fromEntries([...awkward, '__proto__'].map((text) => [text, text]));
      for (const text of awkward) {
        const row = user({ name: text, passwordHash: text, preferences });
        expect(await store.users.insert(row)).toBe('written');
        await store.aliases.put([{ id: row.id, edition: 1, target: text }]);
        expect(await store.aliases.get(row.id)).toEqual({ id: row.id, edition: 1, target: text });
      }
      for (const text of awkward) {
        for (const where of [{ name: text }, { name: [text, 'none'] }, { passwordHash: text }]) {
          const found = await store.users.find({ where, limit: 5 });
          expect(found.map((row) => row.name)).toEqual([text]);
          expect(Object.entries(found[0].preferences)).toEqual(Object.entries(preferences));
        }
      }
    });

    it('keeps 15 MB of content, also several at once', async () => {
      const content = `"${'é'.repeat(7.5 * 1024 * 1024 - 1)}"`;
      const rows = [revision(), revision()];
      await Promise.all(rows.map((row) => store.revisions.insert(row, content)));
      const read = await Promise.all(rows.map((row) => store.revisions.content(row.id)));
      expect(read.map((text) => text === content)).toEqual([true, true]);
    });

    it('refuses a second row under each unique key, and leaves the first as it was', async () => {
      const pairs = [
        ['users', user, { name: 'same' }],
        ['roles', role, { name: 'same' }],
        ['roles', role, { id: 'same' }],
        ['tokens', token, { secretHash: 'same' }],
        ['tokens', token, { requestKey: 'same' }],
        ['documents', document, { schema: 's', name: 'same' }],
        ['revisions', revision, { line: 'l', number: 1 }],
      ] as const;
      for (const [table, make, key] of pairs) {
        const first = make(key);
        expect(await store[table].insert(first)).toBe('written');
        expect(await store[table].insert(make(key))).toBe('duplicate');
        expect(await store[table].find({ where: key, limit: 5 })).toEqual([first]);
      }
      expect(await store.documents.insert(document({ schema: 'another', name: 'same' }))).toBe('written');
      expect(await Promise.all([token(), token()].map((row) => store.tokens.insert(row)))).not.toContain(
        'duplicate',
      );
    });

    it('replaces a row only at its edition, and keeps its content', async () => {
      const row = revision();
      await store.revisions.insert(row, '1');
      const next = { ...row, edition: 2, withdrawn: true };
      expect(await store.revisions.replace(next, 1)).toBe('written');
      expect(await store.revisions.replace({ ...next, message: 'late' }, 1)).toBe('stale');
      expect(await store.revisions.replace(revision(), 1)).toBe('stale');
      expect(await store.revisions.get(row.id)).toEqual(next);
      expect(await store.revisions.content(row.id)).toBe('1');
    });

    it('refuses a rename to a name that is taken', async () => {
      const [a, b] = [role(), role()];
      await Promise.all([store.roles.insert(a), store.roles.insert(b)]);
      expect(await store.roles.replace({ ...b, name: a.name, edition: 2 }, 1)).toBe('duplicate');
      expect(await store.roles.get(b.id)).toEqual(b);
    });

    it('puts a row unless the stored one has a higher edition', async () => {
      const alias = (id, edition, target) => ({ id, edition, target });
      await store.aliases.put([]);
      await store.aliases.put([alias('a', 5, 'old'), alias('b', 5, 'old'), alias('c', 5, 'old')]);
      await store.aliases.put([alias('a', 4, 'new'), alias('b', 5, 'new'), alias('c', 10, 'new')]);
      expect(ids(await store.aliases.find({ where: { target: 'new' }, limit: 5 }))).toEqual(['b', 'c']);
      await Promise.all(
        [1, 4, 2, 3].map((n) => (n % 2 ? store : other).aliases.put([alias('d', n, `${n}`)])),
      );
      expect(await store.aliases.get('d')).toEqual(alias('d', 4, '4'));
    });

    it('removes the matching rows with their content, however many', async () => {
      const rows = Array.from({ length: 1200 }, (_, n) => revision({ document: n === 0 ? 'kept' : 'gone' }));
      await Promise.all(rows.map((row) => store.revisions.insert(row, '1')));
      await store.revisions.remove({ document: [] });
      expect(await store.revisions.count({})).toBe(1200);
      await store.revisions.remove({ document: 'gone' });
      expect(await store.revisions.find({ limit: 5 })).toEqual([rows[0]]);
      await store.revisions.insert(rows[1]);
      expect(await store.revisions.content(rows[1].id)).toBeUndefined();
    });
  });

  describe('finding rows', () => {
    it('takes undefined as no condition, and an empty list or a limit of 0 as nothing', async () => {
      await store.revisions.insert(revision({ final: true }));
      expect(await store.revisions.find({ where: { line: undefined }, limit: 5 })).toHaveLength(1);
      expect(await store.revisions.find({ limit: 0 })).toEqual([]);
      for (const field of ['id', 'line', 'final', 'requestKey', 'message']) {
        expect(await store.revisions.find({ where: { [field]: [] }, limit: 5 })).toEqual([]);
        expect(await store.revisions.count({ [field]: [] })).toBe(0);
      }
    });

    it('filters, sorts, pages and counts as a plain array does', async () => {
      const text = fc.constantFrom(...awkward.slice(0, 4), '\uff5e', '😀');
      const fields = { schema: text, document: text, line: text, role: text, author: text, message: text };
      const values = { ...fields, number: fc.nat(60), final: fc.boolean(), withdrawn: fc.boolean() };
      const made = fc.sample(fc.record(values), { numRuns: 300, seed: 1 }).map((row) => revision(row));
      const outcomes = await Promise.all(made.map((row) => store.revisions.insert(row)));
      const rows = made.filter((_, n) => outcomes[n] === 'written');

      const condition = fc.oneof(
        ...Object.entries(values).map(([field, value]) =>
          fc.tuple(fc.constant(field), fc.oneof(value, fc.array(value, { minLength: 1, maxLength: 4 }))),
        ),
      );
      const queries = fc.record({
        where: fc.array(condition, { maxLength: 3 }).map(Object.fromEntries),
        order: fc.constantFrom(['id'], ['number', 'id'], ['message', 'id'], ['final', 'role', 'id']),
        descending: fc.boolean(),
        from: fc.option(fc.constantFrom(...rows)),
        limit: fc.integer({ min: 1, max: 40 }),
      });
      const property = fc.asyncProperty(queries, async ({ from, ...query }) => {
        const { where, order, descending, limit } = query;
        const compare = (a, b) =>
          (order.map((field) => byCodePoint(a[field], b[field])).find(Boolean) ?? 0) * (descending ? -1 : 1);
        const matching = rows.filter((row) =>
          Object.keys(where).every((f) => [where[f]].flat().includes(row[f])),
        );
        const expected = matching.filter((row) => !from || compare(row, from) > 0).sort(compare);
        const after = from ? order.map((field) => from[field]) : undefined;
        expect(ids(await store.revisions.find({ ...query, after }))).toEqual(ids(expected.slice(0, limit)));
        expect(await store.revisions.count(where)).toBe(matching.length);
      });
      await fc.assert(property, { numRuns: 250, seed: 2 });
    });

    it('takes lists of thousands of values', async () => {
      const all = Array.from({ length: 5000 }, (_, n) => `document ${n}`);
      const rows = [4999, 0, 2500, 7].map((n) => revision({ document: all[n] }));
      await Promise.all([revision(), ...rows].map((row) => store.revisions.insert(row)));
      expect(await store.revisions.find({ where: { document: all }, limit: 3 })).toEqual(rows.slice(0, 3));
      expect(await store.revisions.find({ where: { id: [...all, rows[2].id] }, limit: 3 })).toEqual([
        rows[2],
      ]);
      expect(await store.revisions.count({ document: all })).toBe(4);
    });

    it('keeps concurrent look-ups apart when their keys are the same', async () => {
      const rows = [role({ id: 'x' }), user({ id: 'x' }), revision({ line: 'x' }), revision({ id: 'x' })];
      const tables = [store.roles, store.users, store.revisions, store.revisions];
      await Promise.all(tables.map((table, n) => table.insert(rows[n], n > 1 ? '1' : undefined)));
      const found = [store.roles.get('x'), store.users.get('x'), store.head('x'), store.revisions.get('x')];
      expect(await Promise.all([...found, store.tokens.get('x')])).toStrictEqual([...rows, undefined]);
    });

    it('gives each line its own head', async () => {
      const rows = [2, 10, 9].flatMap((number) => [
        revision({ line: 'a', number }),
        revision({ line: 'b', number: -number }),
      ]);
      await Promise.all(rows.map((row) => store.revisions.insert(row, '1')));
      const heads = await Promise.all(['b', 'none', 'a', 'b'].map((line) => store.head(line)));
      expect(heads.map((head) => head?.number)).toEqual([-2, undefined, 10, -2]);
    });
  });

  describe('under concurrent use', () => {
    it('lets one of twenty racing saves win, and shows the winner to each loser', async () => {
      const results = await Promise.all(
        Array.from({ length: 20 }, async (_, n) => {
          const own = n % 2 ? store : other;
          const row = revision({ number: 1 });
          return {
            id: row.id,
            outcome: await own.revisions.insert(row, `${n}`),
            head: await own.head('line'),
          };
        }),
      );
      const winners = results.filter(({ outcome }) => outcome === 'written');
      expect(winners).toHaveLength(1);
      expect(new Set(results.map(({ head }) => head?.id))).toEqual(new Set(ids(winners)));
    });

    it('never answers from a read that began before the call', async () => {
      const newest = { where: { line: 'line' }, order: ['number'], descending: true, limit: 1 } as const;
      let writing = true;
      const readers = [() => store.head('line'), () => store.revisions.find(newest)].map(async (read) => {
        while (writing) await Promise.all([read(), new Promise(setImmediate)]);
      });
      try {
        for (let number = 1; number <= 40; number++) {
          const row = revision({ number });
          await other.revisions.insert(row);
          expect(await Promise.all([store.head('line'), store.revisions.find(newest)])).toEqual([row, [row]]);
        }
      } finally {
        writing = false;
        await Promise.all(readers);
      }
    });

    it('does not let a write that cannot be stored fail the writes beside it', async () => {
      const bad = kind === 'mongo' ? { message: 'x'.repeat(17 * 1024 * 1024) } : { author: null };
      const rows = [revision(), revision(bad), revision()];
      const results = await Promise.allSettled(rows.map((row) => store.revisions.insert(row, '1')));
      expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
      expect(await store.revisions.count({})).toBe(2);
    });
  });

  describe('feeding the log', () => {
    it('lists pending rows oldest first, and settles only those still at their edition', async () => {
      const changes = [{ id: 'change', action: 'created', actor: null, time: 1 }];
      const [b, a, c] = ['b', 'a', 'c'].map((pending) => role({ pending, changes, name: `${pending}\0"é` }));
      await Promise.all([b, a, c, role()].map((row) => store.roles.insert(row)));
      expect(await store.pending('roles', 2)).toEqual([a, b]);
      await store.roles.replace({ ...b, edition: 2 }, 1);
      await store.clearPending('roles', [a, b]);
      expect(ids(await store.pending('roles', 5))).toEqual([b.id, c.id]);
      expect(await store.roles.get(a.id)).toEqual({ ...a, pending: null, changes: [] });
    });

    it('appends up to the first position that is taken', async () => {
      const at = (...positions) => positions.map((position) => entry({ id: padded(position) }));
      expect(await store.append([])).toBe(true);
      expect(await store.append(at(1, 3))).toBe(true);
      expect(await other.append(at(2, 3, 4))).toBe(false);
      expect(ids(await store.log.find({ limit: 5 }))).toEqual([1, 2, 3].map(padded));
    });
  });

  describe('searching', () => {
    const find = async (prefixes, more = {}) =>
      ids(await store.search.find({ prefixes, limit: 50, ...more }));

    it('finds the rows in which every prefix begins a word, a page at a time', async () => {
      await store.search.put([
        searchRow({ id: 'c', words: ['apple', 'pear'], schema: 'other' }),
        searchRow({ id: 'a', words: ['apple', 'applied', 'plum'] }),
        searchRow({ id: 'b', words: ['pineapple', 'aa', 'zz'] }),
      ]);
      expect(await store.search.find({ prefixes: ['pl', 'app'], limit: 5 })).toEqual([
        { id: 'a', schema: 'schema', document: 'document', role: 'role' },
      ]);
      expect(await find(['app'])).toEqual(['a', 'c']);
      expect(await find(['p'], { after: 'a', limit: 1 })).toEqual(['b']);
      expect(await find(['p'], { after: 'c', descending: true })).toEqual(['b', 'a']);
      expect(await find(['p'], { where: { schema: ['other', 'none'] } })).toEqual(['c']);
      expect(await find([])).toEqual(['a', 'b', 'c']);
    });

    it('reads no syntax into words or prefixes', async () => {
      const words = [...awkward.slice(1), 'a b', 'a_00', 'a*', 'AND', '日本語', '1.10'];
      const rows = words.map((word) => searchRow({ words: [word] }));
      await store.search.put(rows);
      for (const prefix of [...words, '日本', 'a\0', '.', '*', 'a_']) {
        expect(await find([prefix]), prefix).toEqual(
          ids(rows.filter((row) => row.words[0].startsWith(prefix))),
        );
      }
    });

    it('forgets words that were replaced or removed, and ignores older editions', async () => {
      await store.search.put([searchRow({ id: 'a', words: ['first'] })]);
      await store.search.put(
        [3, 4, 2].map((edition) => searchRow({ id: 'a', edition, words: [`e${edition}`] })),
      );
      expect(await Promise.all(['first', 'e2', 'e3', 'e4'].map((word) => find([word])))).toEqual([
        [],
        [],
        [],
        ['a'],
      ]);
      await store.search.remove({ document: 'document' });
      await store.search.put([searchRow({ id: 'b', words: ['new'] })]);
      expect(await find(['e4'])).toEqual([]);
    });
  });
}
