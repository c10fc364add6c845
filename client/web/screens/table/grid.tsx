import type { Resource } from '../../../core/index.ts';
import type { Document } from '../../../resources.ts';
import { Icon } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import type { Column } from './columns.ts';
import { Row } from './row.tsx';

const steps: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function moveFocus(event: KeyboardEvent & { currentTarget: HTMLTableElement }) {
  const { target, currentTarget: table, key, altKey, metaKey } = event;
  const step = steps[key];
  const from = target instanceof HTMLElement && target.matches('.cell') ? target.parentElement : null;
  // With Alt or ⌘, the arrows are the browser's Back and Forward.
  if (!step || altKey || metaKey || !(from instanceof HTMLTableCellElement)) return;
  const row = table.rows[(from.closest('tr')?.rowIndex ?? 0) + step[0]];
  row?.cells[from.cellIndex + step[1]]?.querySelector<HTMLElement>('.cell, .input')?.focus();
  event.preventDefault();
}

interface GridProps {
  documents: Resource<Document>[];
  columns: readonly Column[];
  role?: string;
}

export function Grid({ documents, columns, role }: GridProps) {
  return (
    <div class="sheet">
      <table onKeyDown={moveFocus}>
        <thead>
          <tr>
            <th scope="col">{tr(t`Document`)}</th>
            {columns.map(({ pointer, title, isReadOnly }) => (
              <th key={pointer} scope="col" title={pointer}>
                {title}
                {isReadOnly && (
                  <>
                    <Icon name="lock" />
                    <span class="visually-hidden">{tr(t`Read-only`)}</span>
                  </>
                )}
              </th>
            ))}
            <th scope="col">{tr(t`Line`)}</th>
          </tr>
        </thead>
        <tbody>
          {documents.map((document) => (
            <Row key={document.data.id} {...{ document, columns, role }} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
