import type { Scalar } from './store.ts';
import { indexKeys, type TableDefinition, type Index } from './tables.ts';

/** For each field, the values that it may have. */
export type Conditions = ReadonlyMap<string, readonly Scalar[]>;

export const primaryIndex: Index = { by: [], order: ['id'], unique: true };

export function conditionsOf(where: object = {}): Conditions {
  const conditions = new Map<string, Scalar[]>();
  for (const [field, value] of Object.entries(where) as [string, Scalar | Scalar[] | undefined][]) {
    if (value !== undefined) conditions.set(field, Array.isArray(value) ? [...new Set(value)] : [value]);
  }
  return conditions;
}

export const orderOf = (order?: readonly string[]): readonly string[] => (order?.length ? order : ['id']);

/**
 * Picks a query's index from the table definition alone, so that plans never change with a database's statistics.
 * Without `order`, the rows may come in any order.
 */
export function chooseIndex(
  table: TableDefinition,
  conditions: Conditions,
  order?: readonly string[],
): Index {
  const filters = (field: string) => conditions.has(field);
  const usable = [...table.indexes, primaryIndex].filter(
    (index) => index.by.every(filters) && containsAllMatches(index, conditions),
  );
  return (
    usable.find((index) => index.unique && indexKeys(index).every(filters)) ??
    usable.find((index) => (order ? index.narrow || providesOrder(index, order) : index.by.length > 0)) ??
    usable.find((index) => index.by.length > 0) ??
    primaryIndex
  );
}

/** Whether the index has the rows for each value of its `by` fields in this order. */
export function providesOrder(index: Index, order: readonly string[]): boolean {
  const own = index.order ?? [];
  // A unique key leaves no ties for further fields to break.
  const deciding = index.unique && own.length > 0 ? order.slice(0, own.length) : order;
  return deciding.every((field, position) => field === own[position]);
}

/** Whether a partial index contains every row that the conditions can match. */
function containsAllMatches({ whenTrue, whenSet }: Index, conditions: Conditions): boolean {
  if (whenSet) return conditions.has(whenSet);
  if (!whenTrue) return true;
  const values = conditions.get(whenTrue);
  return values?.length === 1 && values[0] === true;
}
