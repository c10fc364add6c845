import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Json } from '../../../../json/value.ts';
import type { Resource } from '../../../core/index.ts';
import type { Line } from '../../../resources.ts';
import { typeOf } from '../../components/editor/schema/keywords.ts';
import { t, tr } from '../../language.ts';
import { type CellEdit, CellEditor } from './cell-editor.tsx';
import { cellText } from './cell-text.ts';
import type { Column } from './columns.ts';
import { useCellDraft } from './use-cell-draft.ts';

interface CellProps {
  line: Resource<Line>;
  column: Column;
  value: Json | undefined;
  onChanged: () => void;
}

export function Cell({ line, column, value: loaded, onChanged }: CellProps) {
  const cellDraft = useCellDraft(line.data, column.pointer);
  const [editing, setEditing] = useState<CellEdit | undefined>(() => {
    const draftText = cellDraft.read();
    return draftText && { line, original: draftText.original, draftText: draftText.text };
  });
  // The value from the last save, shown until the row has reloaded.
  const [savedValue, setSavedValue] = useState<{ after: Resource<Line>; value: Json | undefined }>();
  const value = savedValue?.after === line ? savedValue.value : loaded;
  const latest = useRef(line);
  latest.current = line;
  const cell = useRef<HTMLTableCellElement>(null);
  const hadFocus = useRef(false);

  useLayoutEffect(() => {
    if (hadFocus.current) cell.current?.querySelector<HTMLElement>('.cell')?.focus();
    hadFocus.current = false;
  }, [editing]);

  function close(now?: { value: Json | undefined }) {
    hadFocus.current ||= cell.current?.matches(':focus-within') === true;
    setEditing(undefined);
    cellDraft.clear();
    if (!now) return;
    setSavedValue({ after: latest.current, ...now });
    onChanged();
  }

  const label = tr(t`${column.title} in ${line.data.document}`);
  const choice = column.choices?.find((each) => cellText(each.value) === cellText(value));
  const text = choice?.title ?? cellText(value);
  const attributes = {
    class: 'cell',
    'data-type': value === undefined ? 'none' : typeOf(value),
    title: text,
  };
  return (
    <td ref={cell}>
      {editing ? (
        <CellEditor
          {...editing}
          label={label}
          column={column}
          onAttempt={(text) => cellDraft.save({ text, original: editing.original })}
          onClose={close}
        />
      ) : line.data.own && !line.data.final && !column.isReadOnly ? (
        <button {...attributes} type="button" onClick={() => setEditing({ line, original: value })}>
          {text}
        </button>
      ) : (
        <div {...attributes} tabIndex={-1}>
          {text}
        </div>
      )}
    </td>
  );
}
