import { StatusBadge, statusOf } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { editAddress, preferring } from '../../routing/addresses.ts';
import { Cell } from './cell.tsx';
import type { Column } from './columns.ts';
import type { TableRow } from './use-rows.ts';
import type { Selection } from './use-selection.ts';

interface RowProps {
  row: TableRow;
  columns: readonly Column[];
  selection: Selection;
  onChanged: () => void;
}

export function Row({ row, columns, selection, onChanged }: RowProps) {
  const { document, line, values } = row;
  const { name, schema } = document.data;
  const isSelected = selection.has(row);
  return (
    <tr class={isSelected ? 'selected' : undefined}>
      <th scope="row">
        <div class="row-name">
          <input
            type="checkbox"
            aria-label={tr(t`Select ${name}`)}
            checked={isSelected}
            onChange={() => selection.set([row], !isSelected)}
          />
          <a
            class="cell"
            title={name}
            href={preferring('review', editAddress({ schema, document: name, role: line.data.role }))}
          >
            {name}
          </a>
        </div>
      </th>
      {columns.map((column) =>
        values.has(column.pointer) ? (
          <Cell
            key={`${line.url} ${column.pointer}`}
            {...{ line, column, onChanged }}
            value={values.get(column.pointer)}
          />
        ) : (
          <td key={column.pointer} />
        ),
      )}
      <td class="note">
        <span class="line-state">
          {line.data.role} <StatusBadge status={statusOf(line.data)} />
        </span>
      </td>
    </tr>
  );
}
