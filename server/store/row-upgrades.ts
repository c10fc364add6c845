import type { Rows } from './rows.ts';
import { sortKeyOf } from './sort-key.ts';

/** Returns the fields that a row of the previous format lacks. */
type RowUpgrade<R> = (row: R) => Partial<R>;

const withSortKey = ({ name }: { name: string }) => ({ sortKey: sortKeyOf(name) });

/** From format 1 to format 2. A table that is not listed keeps its rows as they are. */
export const rowUpgrades: { readonly [Name in keyof Rows]?: RowUpgrade<Rows[Name]> } = {
  users: (row) => ({ ...withSortKey(row), externalId: null }),
  tokens: withSortKey,
  roles: withSortKey,
  schemas: (row) => ({
    ...withSortKey(row),
    review: 'combine',
    validation: 'always',
    separateDuties: false,
    readers: [],
    public: false,
    columns: [],
  }),
  documents: (row) => ({ ...withSortKey(row), unpublished: '' }),
  progress: withSortKey,
  tasks: () => ({ author: '', finished: false, workers: [], isBegun: false }),
};

/** Brings a row of format 1 up to today's. A field that the row already has is kept, so it can be repeated. */
export function upgradeRow<Name extends keyof Rows>(table: Name, row: Rows[Name]): Rows[Name] {
  return { ...rowUpgrades[table]?.(row), ...row };
}
