import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { JsonError } from '../../../../json/error.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { Problem, type Resource } from '../../../core/index.ts';
import type { Line } from '../../../resources.ts';
import { t, tr } from '../../language.ts';
import { Button, IconButton, sentenceFor, toast } from '../../components/index.ts';
import { useAction } from '../../hooks/use-action.ts';
import type { Column } from './columns.ts';
import { type Outcome, saveEdit } from './save-edit.ts';
import { shown } from './cell-text.ts';
import { typingFor } from './cell-codec.ts';

export interface Opening {
  line: Resource<Line>;
  /** The value as it was when the edit began. */
  seen: Json | undefined;
  /** The text of an edit that was left unsaved on an earlier visit. */
  kept?: string;
}

interface CellEditorProps extends Opening {
  label: string;
  column: Column;
  onAttempt: (text: string) => void;
  /** Given the value that the line now has, if that is news. */
  onClose: (now?: { value: Json | undefined }) => void;
}

function reasonFor(error: unknown): string {
  if (error instanceof JsonError) return tr(error.reason);
  const faults = error instanceof Problem ? error.errors.slice(0, 3) : [];
  return faults.map(({ message }) => message).join(' ') || sentenceFor(error);
}

export function CellEditor({ label, line, column, seen, kept, onAttempt, onClose }: CellEditorProps) {
  const { pointer, choices } = column;
  const [{ initial, read }] = useState(() => typingFor(column, seen));
  const [text, setText] = useState(kept ?? initial);
  const [fault, setFault] = useState(kept === undefined ? undefined : tr(t`Not saved yet`));
  const [clash, setClash] = useState<Extract<Outcome, { kind: 'overtaken' }>>();
  const box = useRef<HTMLDivElement>(null);
  const notes = useId();
  // Some browsers report the loss of focus when the closed editor is removed, and that must not save.
  const isClosed = useRef(false);
  const close: typeof onClose = (now) => {
    isClosed.current = true;
    onClose(now);
  };

  useLayoutEffect(() => {
    if (kept !== undefined) return; // Nobody has just asked for it, so it takes no focus.
    const control = box.current?.querySelector<HTMLElement>('.input');
    control?.focus();
    box.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (control instanceof HTMLTextAreaElement) control.select();
  }, []);

  const saving = useAction(
    async (over: Json | undefined) => {
      onAttempt(text);
      const wanted = read(text);
      const outcome = await saveEdit(line, { pointer, seen: over, wanted });
      setFault(
        outcome.kind === 'closed'
          ? tr(t`This line takes no more saves. It may have been marked as final.`)
          : undefined,
      );
      setClash(outcome.kind === 'overtaken' ? outcome : undefined);
      if (outcome.kind === 'saved')
        toast(tr(t`Saved ${outcome.revision} of ${line.data.role} in “${line.data.document}”.`));
      if (outcome.kind === 'saved' || outcome.kind === 'unchanged') close({ value: wanted });
    },
    (error) => setFault(reasonFor(error)),
  );
  const commit = () => (text === initial ? close() : saving.run(seen));
  const cancel = () => saving.isBusy || close(clash && { value: clash.theirs });

  function onKeyDown(event: KeyboardEvent) {
    if (event.isComposing) return;
    if (event.key === 'Escape') cancel();
    if (event.key !== 'Enter' || event.shiftKey || event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    commit();
  }

  /** Moving on saves, as in a spreadsheet. Switching to another window does not. */
  function onFocusOut({ relatedTarget }: FocusEvent) {
    const staysInside = relatedTarget instanceof Node && box.current?.contains(relatedTarget);
    if (!staysInside && !isClosed.current && document.hasFocus() && !fault && !clash) commit();
  }

  const control = {
    class: 'input',
    'aria-label': label,
    'aria-describedby': notes,
    'aria-invalid': fault !== undefined,
    value: text,
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      if (saving.isBusy) currentTarget.value = text;
      else setText(currentTarget.value);
      setFault(undefined);
    },
  };
  const options = new Map<string, string>([
    ['', shown(undefined)],
    ...(choices ?? []).map(({ value, title }) => [stringify(value), title ?? shown(value)] as const),
  ]);
  // Some browsers give a clicked button no focus, and that would count as moving on.
  const tool = { tabIndex: -1, onMouseDown: (event: Event) => event.preventDefault() };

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
          {!options.has(initial) && <option value={initial}>{shown(seen)}</option>}
          {[...options].map(([value, name]) => (
            <option value={value}>{name}</option>
          ))}
        </select>
      ) : (
        <textarea {...control} rows={1} spellcheck={false} />
      )}
      <IconButton {...tool} icon="check" label={tr(t`Save`)} spent={saving.isBusy} onClick={commit} />
      <IconButton {...tool} icon="close" label={tr(t`Cancel`)} spent={saving.isBusy} onClick={cancel} />
      <div id={notes} role="alert">
        {fault && <p class="field-error">{fault}</p>}
        {clash && (
          <>
            <p class="field-error">
              {tr(t`Not saved. This value has changed meanwhile, and is now: ${shown(clash.theirs)}`)}
            </p>
            <div class="row">
              <Button onClick={cancel}>{tr(t`Keep that`)}</Button>
              <Button busy={saving.isBusy} onClick={() => saving.run(clash.theirs)}>
                {tr(t`Save mine`)}
              </Button>
            </div>
          </>
        )}
      </div>
    </div>
  );
}
