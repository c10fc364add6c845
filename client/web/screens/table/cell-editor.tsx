import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { JsonError } from '../../../../json/error.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { Problem, type Resource } from '../../../core/index.ts';
import type { Line } from '../../../resources.ts';
import { Button, errorMessage, IconButton, toast } from '../../components/index.ts';
import { useAsyncAction } from '../../hooks/use-action.ts';
import { t, tr } from '../../language.ts';
import { codecFor } from './cell-codec.ts';
import { cellText } from './cell-text.ts';
import type { Column } from './columns.ts';
import { saveEdit, type SaveResult } from './save-edit.ts';

/** An edit in progress in one cell. */
export interface CellEdit {
  line: Resource<Line>;
  /** The value as it was when the edit began. */
  original: Json | undefined;
  /** The text of an edit that was left unsaved on an earlier visit. */
  draftText?: string;
}

interface CellEditorProps extends CellEdit {
  label: string;
  column: Column;
  onAttempt: (text: string) => void;
  /** Called when editing ends, with the cell's new value if it has changed. */
  onClose: (now?: { value: Json | undefined }) => void;
}

function cellErrorMessage(error: unknown): string {
  if (error instanceof JsonError) return tr(error.reason);
  const details = error instanceof Problem ? error.errors.slice(0, 3) : [];
  return details.map(({ message }) => message).join(' ') || errorMessage(error);
}

/**
 * The input inside a cell that is being edited. It saves a new revision, and shows an error or conflict in
 * place.
 */
export function CellEditor({
  label,
  line,
  column,
  original,
  draftText,
  onAttempt,
  onClose,
}: CellEditorProps) {
  const { pointer, choices } = column;
  const [{ initial, decode }] = useState(() => codecFor(column, original));
  const [text, setText] = useState(draftText ?? initial);
  const [failure, setFailure] = useState(draftText === undefined ? undefined : tr(t`Not saved yet`));
  const [conflict, setConflict] = useState<Extract<SaveResult, { kind: 'conflict' }>>();
  const box = useRef<HTMLDivElement>(null);
  const messagesId = useId();
  // Some browsers fire `focusout` when the closed editor is removed, which must not trigger a save.
  const isClosed = useRef(false);
  const close: typeof onClose = (now) => {
    isClosed.current = true;
    onClose(now);
  };

  useLayoutEffect(() => {
    if (draftText !== undefined) return; // A restored draft must not steal the focus.
    const control = box.current?.querySelector<HTMLElement>('.input');
    control?.focus();
    box.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (control instanceof HTMLTextAreaElement) control.select();
  }, []);

  const saving = useAsyncAction(
    async (expected: Json | undefined) => {
      onAttempt(text);
      const value = decode(text);
      const result = await saveEdit(line, { pointer, original: expected, value });
      setFailure(
        result.kind === 'closed'
          ? tr(t`This line takes no more saves. It may have been marked as final.`)
          : undefined,
      );
      setConflict(result.kind === 'conflict' ? result : undefined);
      if (result.kind === 'saved')
        toast(tr(t`Saved ${result.revision} of ${line.data.role} in “${line.data.document}”.`));
      if (result.kind === 'saved' || result.kind === 'unchanged') close({ value });
    },
    (error) => setFailure(cellErrorMessage(error)),
  );
  const commit = () => (text === initial ? close() : saving.run(original));
  const cancel = () => saving.isBusy || close(conflict && { value: conflict.current });

  function onKeyDown(event: KeyboardEvent) {
    if (event.isComposing) return;
    if (event.key === 'Escape') cancel();
    if (event.key !== 'Enter' || event.shiftKey || event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    commit();
  }

  /** Leaving the cell saves it, as in a spreadsheet. Switching to another window does not. */
  function onFocusOut({ relatedTarget }: FocusEvent) {
    const staysInside = relatedTarget instanceof Node && box.current?.contains(relatedTarget);
    if (!staysInside && !isClosed.current && document.hasFocus() && !failure && !conflict) commit();
  }

  const control = {
    class: 'input',
    'aria-label': label,
    'aria-describedby': messagesId,
    'aria-invalid': failure !== undefined,
    value: text,
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      if (saving.isBusy) currentTarget.value = text;
      else setText(currentTarget.value);
      setFailure(undefined);
    },
  };
  const options = new Map<string, string>([
    ['', cellText(undefined)],
    ...(choices ?? []).map(({ value, title }) => [stringify(value), title ?? cellText(value)] as const),
  ]);
  // Keep the focus in the input. Some browsers do not focus a clicked button, which would count as leaving the
  // cell.
  const buttonProps = { tabIndex: -1, onMouseDown: (event: Event) => event.preventDefault() };

  return (
    <div
      ref={box}
      class="cell-editor"
      aria-busy={saving.isBusy}
      onKeyDown={onKeyDown}
      onFocusOut={onFocusOut}
    >
      {choices ? (
        <select {...control}>
          {!options.has(initial) && <option value={initial}>{cellText(original)}</option>}
          {[...options].map(([value, name]) => (
            <option value={value}>{name}</option>
          ))}
        </select>
      ) : (
        <textarea {...control} rows={1} spellcheck={false} />
      )}
      <IconButton
        {...buttonProps}
        icon="check"
        label={tr(t`Save`)}
        inactive={saving.isBusy}
        onClick={commit}
      />
      <IconButton
        {...buttonProps}
        icon="close"
        label={tr(t`Cancel`)}
        inactive={saving.isBusy}
        onClick={cancel}
      />
      <div id={messagesId} role="alert">
        {failure && <p class="field-error">{failure}</p>}
        {conflict && (
          <>
            <p class="field-error">
              {tr(t`Not saved. This value has changed meanwhile, and is now: ${cellText(conflict.current)}`)}
            </p>
            <div class="row">
              <Button onClick={cancel}>{tr(t`Keep that`)}</Button>
              <Button busy={saving.isBusy} onClick={() => saving.run(conflict.current)}>
                {tr(t`Save mine`)}
              </Button>
            </div>
          </>
        )}
      </div>
    </div>
  );
}
