import { parse } from '../../../json/parse.ts';
import type { Resource } from '../../core/index.ts';
import { cellText } from '../screens/table/cell-text.ts';

/** The values that a list's item has at its schema's `columns`, on one line. */
export function ColumnValues({ item }: { item: Resource<unknown> }) {
  const columns = parse(item.source('/columns') ?? '{}');
  if (!(columns instanceof Map) || columns.size === 0) return null;
  return (
    <span class="column-values">
      {Array.from(columns, ([pointer, value]) => (
        <bdi title={pointer}>{cellText(value)}</bdi>
      ))}
    </span>
  );
}
