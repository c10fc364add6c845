import { parse } from '../../../../json/parse.ts';
import { childOf, valueAt } from '../../../../json/pointer.ts';
import type { Resource } from '../../../core/index.ts';
import type { Document, Line } from '../../../resources.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
import { Button, describeError, StatusBadge, statusOf } from '../../components/index.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { editAddress, preferring } from '../../routing/addresses.ts';
import { Cell } from './cell.tsx';
import type { Column } from './columns.ts';

/** Reads only the chosen fields, so that a row of a large document stays small. */
async function readLines(document: Resource<Document>, pointers: string[], signal: AbortSignal) {
  // The root pointer is empty and cannot be sent in `fields`, so it needs the detail view.
  const isWhole = pointers.includes('');
  const query = isWhole ? { view: 'detail' } : { fields: pointers };
  const lines = [];
  for await (const line of document.follow('lines', { query }).items<Line>({ signal })) {
    const picked = parse(line.source(isWhole ? '/content' : '/fields') ?? '{}');
    const values = new Map(
      pointers.map((pointer) => [pointer, (isWhole ? valueAt : childOf)(picked, pointer)]),
    );
    lines.push({ line, values });
  }
  return lines;
}

interface RowProps {
  document: Resource<Document>;
  columns: readonly Column[];
  /** The role whose line to show. Defaults to the user's own. */
  role?: string;
}

export function Row({ document, columns, role }: RowProps) {
  const { name, schema } = document.data;
  const pointers = columns.map(({ pointer }) => pointer);
  const load = useLoad((signal) => readLines(document, pointers, signal), [JSON.stringify(pointers)], {
    keep: true,
  });
  useLiveUpdates(load.reload, { schema, document: name });
  const { line, values } =
    load.value?.find(({ line: { data } }) => (role ? data.role === role : data.own)) ?? {};

  function placeholder() {
    if (load.value) return tr(t`You cannot see such a line in this document.`);
    if (load.error === undefined) return tr(t`Loading…`);
    return (
      <div class="row">
        {describeError(load.error).title}
        <Button onClick={load.reload}>{tr(t`Try again`)}</Button>
      </div>
    );
  }

  return (
    <tr aria-busy={load.isLoading}>
      <th scope="row">
        <a
          class="cell"
          title={name}
          href={preferring('review', editAddress({ schema, document: name, role: line?.data.role }))}
        >
          {name}
        </a>
      </th>
      {line && values ? (
        <>
          {columns.map((column) =>
            values.has(column.pointer) ? (
              <Cell
                key={`${line.url} ${column.pointer}`}
                {...{ line, column }}
                value={values.get(column.pointer)}
                onChanged={load.reload}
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
        </>
      ) : (
        <td class="note" colSpan={columns.length + 1}>
          {placeholder()}
        </td>
      )}
    </tr>
  );
}
