import type { Db, IndexDescription } from 'mongodb';
import { checkFormat, formatVersion, missingStoreError, foreignStoreError } from '../format.ts';
import { primaryIndex } from '../plan.ts';
import { indexKeys, indexName, search, tables, type Index, type TableDefinition } from '../tables.ts';
import { isMissingIndex } from './errors.ts';

/** The collection that identifies a database as a Recension store, and holds the format version. */
const formatCollection = 'recension';

/** A long write timeout for set-up: a replica set takes far longer to build indexes than to confirm a save. */
export const setUpOptions = { writeConcern: { w: 'majority', journal: true, wtimeoutMS: 60_000 } } as const;

export const wordsIndex = 'search_words';

export const fieldOf = (name: string): string => (name === 'id' ? '_id' : name);

export const hintOf = (table: string, index: Index): string =>
  index === primaryIndex ? '_id_' : indexName(table, index);

interface FormatRow {
  _id: 'format';
  version: number;
  /** Set from the start of an upgrade until its end. */
  isUpgrading?: true;
}

const formatOf = (db: Db) => db.collection<FormatRow>(formatCollection, setUpOptions);

const declared = Object.entries<TableDefinition>({ ...tables, search });

/**
 * Creates the indexes, unless the store needs an upgrade. The format version is written first and every start adds
 * missing indexes, so set-up is idempotent, can run in several processes at once, and survives a crash.
 */
export async function setUp(db: Db, mustExist: boolean): Promise<{ needsUpgrade: boolean }> {
  const store = `The MongoDB database ${db.databaseName}`;
  const names = await collectionNames(db);
  if (names.length === 0 && mustExist) throw missingStoreError(store);
  if (names.length > 0 && !names.includes(formatCollection)) throw foreignStoreError(store);

  const format = await formatOf(db).findOneAndUpdate(
    { _id: 'format' },
    { $setOnInsert: { version: formatVersion } },
    { upsert: true },
  );
  checkFormat(format?.version ?? formatVersion, store);
  if (format && (format.version < formatVersion || format.isUpgrading)) return { needsUpgrade: true };
  await createIndexes(db);
  return { needsUpgrade: false };
}

/** Raises the format and flags the upgrade as unfinished, unless another process has done so. */
export async function raiseFormat(db: Db): Promise<void> {
  await formatOf(db).updateOne(
    { _id: 'format', version: { $lt: formatVersion } },
    { $set: { version: formatVersion, isUpgrading: true } },
  );
}

export async function clearUpgradeFlag(db: Db): Promise<void> {
  await formatOf(db).updateOne({ _id: 'format', version: formatVersion }, { $unset: { isUpgrading: true } });
}

/** Makes the indexes match their declarations. An operator's own indexes stay, as do those of shard keys. */
export async function upgradeIndexes(db: Db): Promise<void> {
  const existing = await collectionNames(db);
  const definitionOf = ({ name, key, unique, partialFilterExpression }: IndexDescription) =>
    JSON.stringify([name, key, unique, partialFilterExpression]);
  for (const [table, declaration] of declared.filter(([table]) => existing.includes(table))) {
    const wanted = indexesOf(table, declaration).map(definitionOf);
    const collection = db.collection(table, setUpOptions);
    for (const index of await collection.indexes()) {
      if (!index.name?.startsWith(`${table}_`) || wanted.includes(definitionOf(index))) continue;
      await collection.dropIndex(index.name).catch((error: unknown) => {
        if (!isMissingIndex(error)) throw error;
      });
    }
  }
  await createIndexes(db);
}

async function collectionNames(db: Db): Promise<string[]> {
  const collections = await db.listCollections({}, { nameOnly: true }).toArray();
  return collections.map(({ name }) => name).filter((name) => !name.startsWith('system.'));
}

async function createIndexes(db: Db): Promise<void> {
  await Promise.all(
    declared.map(async ([table, declaration]) => {
      const indexes = indexesOf(table, declaration);
      if (indexes.length > 0) await db.collection(table, setUpOptions).createIndexes(indexes);
    }),
  );
}

function indexesOf(table: string, { indexes }: TableDefinition): IndexDescription[] {
  // Two declarations can describe the same index, which is then created once.
  const distinct = new Map(indexes.map((index) => [indexName(table, index), indexDescription(table, index)]));
  return [...distinct.values(), ...(table === 'search' ? [{ name: wordsIndex, key: { words: 1 } }] : [])];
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
