import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Json } from '../../../../json/value.ts';
import type { Resource } from '../../../core/index.ts';
import type { Line } from '../../../resources.ts';
import { typeOf } from '../../components/editor/schema/keywords.ts';
import { t, tr } from '../../language.ts';
import { CellEditor, type Opening } from './cell-editor.tsx';
import type { Column } from './columns.ts';
import { shown } from './cell-text.ts';
import { useUnsaved } from './use-cell-draft.ts';

interface CellProps {
  line: Resource<Line>;
  column: Column;
  value: Json | undefined;
  onChanged: () => void;
}

export function Cell({ line, column, value: loaded, onChanged }: CellProps) {
  const unsaved = useUnsaved(line.data, column.pointer);
  const [opened, setOpened] = useState<Opening | undefined>(() => {
    const kept = unsaved.recall();
    return kept && { line, seen: kept.seen, kept: kept.text };
  });
  // What a save has just learnt shows until the row has been read again.
  const [learnt, setLearnt] = useState<{ after: Resource<Line>; value: Json | undefined }>();
  const value = learnt?.after === line ? learnt.value : loaded;
  const latest = useRef(line);
  latest.current = line;
  const cell = useRef<HTMLTableCellElement>(null);
  const hadFocus = useRef(false);

  useLayoutEffect(() => {
    if (hadFocus.current) cell.current?.querySelector<HTMLElement>('.cell')?.focus();
    hadFocus.current = false;
  }, [opened]);

  function close(now?: { value: Json | undefined }) {
    hadFocus.current ||= cell.current?.matches(':focus-within') === true;
    setOpened(undefined);
    unsaved.forget();
    if (!now) return;
    setLearnt({ after: latest.current, ...now });
    onChanged();
  }

  const label = tr(t`${column.title} in ${line.data.document}`);
  const choice = column.choices?.find((each) => shown(each.value) === shown(value));
  const words = choice?.title ?? shown(value);
  const look = { class: 'cell', 'data-type': value === undefined ? 'none' : typeOf(value), title: words };
  return (
    <td ref={cell}>
      {opened ? (
        <CellEditor
          {...opened}
          label={label}
          column={column}
          onAttempt={(text) => unsaved.keep({ text, seen: opened.seen })}
          onClose={close}
        />
      ) : line.data.own && !line.data.final && !column.isReadOnly ? (
        <button {...look} type="button" onClick={() => setOpened({ line, seen: value })}>
          {words}
        </button>
      ) : (
        <div {...look} tabIndex={-1}>
          {words}
        </div>
      )}
    </td>
  );
}
