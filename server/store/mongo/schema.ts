import type { Db, IndexDescription } from 'mongodb';
import { checkFormat, formatVersion, missingStoreError, foreignStoreError } from '../format.ts';
import { primaryIndex } from '../plan.ts';
import { indexKeys, indexName, search, tables, type Index } from '../tables.ts';

/** The collection that identifies a database as a Recension store, and holds the format version. */
const formatCollection = 'recension';

/** A long write timeout for set-up: a replica set takes far longer to build indexes than to confirm a save. */
const setUpOptions = { writeConcern: { w: 'majority', journal: true, wtimeoutMS: 60_000 } } as const;

export const wordsIndex = 'search_words';

export const fieldOf = (name: string): string => (name === 'id' ? '_id' : name);

export const hintOf = (table: string, index: Index): string =>
  index === primaryIndex ? '_id_' : indexName(table, index);

/**
 * Creates the indexes. The format version is written first and every start adds missing indexes, so set-up is
 * idempotent, can run in several processes at once, and survives a crash.
 */
export async function setUp(db: Db, mustExist: boolean): Promise<void> {
  const store = `The MongoDB database ${db.databaseName}`;
  const collections = await db.listCollections({}, { nameOnly: true }).toArray();
  const names = collections.map(({ name }) => name).filter((name) => !name.startsWith('system.'));
  if (names.length === 0 && mustExist) throw missingStoreError(store);
  if (names.length > 0 && !names.includes(formatCollection)) throw foreignStoreError(store);

  const format = await db
    .collection<{ _id: string; version: number }>(formatCollection, setUpOptions)
    .findOneAndUpdate({ _id: 'format' }, { $setOnInsert: { version: formatVersion } }, { upsert: true });
  checkFormat(format?.version ?? formatVersion, store);

  await Promise.all(
    Object.entries({ ...tables, search }).map(async ([name, { indexes }]) => {
      // Two declarations can describe the same index, which is then created once.
      const distinct = new Map(
        indexes.map((index) => [indexName(name, index), indexDescription(name, index)]),
      );
      const described = [...distinct.values()];
      if (name === 'search') described.push({ name: wordsIndex, key: { words: 1 } });
      return described.length > 0 ? db.collection(name, setUpOptions).createIndexes(described) : [];
    }),
  );
}

function indexDescription(table: string, index: Index): IndexDescription {
  const { unique, whenTrue, whenSet } = index;
  return {
    name: indexName(table, index),
    key: Object.fromEntries(indexKeys(index).map((name) => [fieldOf(name), 1])),
    ...(unique && { unique }),
    ...(whenTrue && { partialFilterExpression: { [whenTrue]: true } }),
    // `$gte: ''` matches every string. The planner uses such a partial index for an equality, but not one
    // with `$type`.
    ...(whenSet && { partialFilterExpression: { [whenSet]: { $gte: '' } } }),
  };
}
