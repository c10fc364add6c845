import type { Db, IndexDescription } from 'mongodb';
import { checkFormat, formatVersion, missing, notOurs } from '../format.ts';
import { primary } from '../plan.ts';
import { keysOf, nameOf, search, tables, type Index } from '../tables.ts';

/** The collection that marks a database as ours, and holds the format's version. */
const mark = 'recension';

/** A replica set takes far longer to copy new indexes than to confirm a save. */
const patiently = { writeConcern: { w: 'majority', journal: true, wtimeoutMS: 60_000 } } as const;

export const wordsIndex = 'search_words';

export const fieldOf = (name: string): string => (name === 'id' ? '_id' : name);

export const hintOf = (table: string, index: Index): string =>
  index === primary ? '_id_' : nameOf(table, index);

/** Safe to repeat, to race and to kill: the mark comes first, and every start completes the indexes. */
export async function setUp(db: Db, mustExist: boolean): Promise<void> {
  const store = `The MongoDB database ${db.databaseName}`;
  const collections = await db.listCollections({}, { nameOnly: true }).toArray();
  const names = collections.map(({ name }) => name).filter((name) => !name.startsWith('system.'));
  if (names.length === 0 && mustExist) throw missing(store);
  if (names.length > 0 && !names.includes(mark)) throw notOurs(store);

  const format = await db
    .collection<{ _id: string; version: number }>(mark, patiently)
    .findOneAndUpdate({ _id: 'format' }, { $setOnInsert: { version: formatVersion } }, { upsert: true });
  checkFormat(format?.version ?? formatVersion, store);

  await Promise.all(
    Object.entries({ ...tables, search }).map(async ([name, { indexes }]) => {
      // Two declared uses can share one index.
      const distinct = new Map(indexes.map((index) => [nameOf(name, index), describe(name, index)]));
      const described = [...distinct.values()];
      if (name === 'search') described.push({ name: wordsIndex, key: { words: 1 } });
      return described.length > 0 ? db.collection(name, patiently).createIndexes(described) : [];
    }),
  );
}

function describe(table: string, index: Index): IndexDescription {
  const { unique, whenTrue, whenSet } = index;
  return {
    name: nameOf(table, index),
    key: Object.fromEntries(keysOf(index).map((name) => [fieldOf(name), 1])),
    ...(unique && { unique }),
    ...(whenTrue && { partialFilterExpression: { [whenTrue]: true } }),
    // Matches every string. Unlike `$type`, the planner sees that an equality implies it.
    ...(whenSet && { partialFilterExpression: { [whenSet]: { $gte: '' } } }),
  };
}
