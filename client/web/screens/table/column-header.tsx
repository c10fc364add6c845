import { Icon, queryParam } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { setQuery } from '../../routing/router.ts';
import type { Column } from './columns.ts';

/** A column's heading. Pressing it sorts ascending, then descending, and then not by this column. */
export function ColumnHeader({ column: { pointer, title, isReadOnly } }: { column: Column }) {
  const orders = [pointer, `-${pointer}`];
  const current = pointer === '' ? -1 : orders.indexOf(queryParam('sort'));
  return (
    <th scope="col" title={pointer} aria-sort={(['ascending', 'descending'] as const)[current]}>
      {pointer === '' ? (
        title
      ) : (
        <button type="button" class="sorter" onClick={() => setQuery({ sort: orders[current + 1] })}>
          {title}
          <span aria-hidden="true">{[' ↑', ' ↓'][current]}</span>
        </button>
      )}
      {isReadOnly && (
        <>
          <Icon name="lock" />
          <span class="visually-hidden">{tr(t`Read-only`)}</span>
        </>
      )}
    </th>
  );
}
