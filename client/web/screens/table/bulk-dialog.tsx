import type { ComponentChildren } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { Button, Dialog, toast } from '../../components/index.ts';
import { useAsyncAction } from '../../hooks/use-action.ts';
import { t, tr } from '../../language.ts';
import { actOnRows, type Outcome, type RowAction } from './bulk.ts';
import type { Selection } from './use-selection.ts';

interface BulkDialogProps {
  title: string;
  /** The text of the button that starts the work. */
  verb: string;
  selection: Selection;
  act: RowAction;
  onClose: () => void;
  children: ComponentChildren;
}

/** Confirms an action on the selected rows and runs it. Rows that fail are listed, and stay selected. */
export function BulkDialog({ title, verb, selection, act, onClose, children }: BulkDialogProps) {
  const form = useId();
  // The rows are those that the user saw, however the table changes behind the dialog.
  const [rows] = useState(selection.rows);
  const [outcomes, setOutcomes] = useState<Outcome[]>([]);
  const [controller] = useState(() => new AbortController());
  useEffect(() => () => controller.abort(), []);

  const running = useAsyncAction(async () => {
    const all: Outcome[] = [];
    function record(outcome: Outcome) {
      all.push(outcome);
      setOutcomes([...all]);
      if (outcome.failure === undefined) selection.set([outcome.row], false);
    }
    await actOnRows(rows, act, record, controller.signal);
    if (controller.signal.aborted || all.some(({ failure }) => failure !== undefined)) return;
    toast(tr(t`Done: ${all.length} of ${rows.length}.`));
    onClose();
  });

  const failed = outcomes.filter(({ failure }) => failure !== undefined);
  const actions = (
    <>
      <Button onClick={onClose}>{tr(outcomes.length > 0 && !running.isBusy ? t`Close` : t`Cancel`)}</Button>
      <Button kind="primary" type="submit" form={form} busy={running.isBusy}>
        {verb}
      </Button>
    </>
  );
  function submit(event: Event) {
    event.preventDefault();
    running.run();
  }
  return (
    <Dialog {...{ title, actions, onClose }}>
      <form id={form} class="bulk-form" onSubmit={submit}>
        {children}
        <p role="status">{tr(t`Done: ${outcomes.length - failed.length} of ${rows.length}.`)}</p>
        {failed.length > 0 && (
          <ul role="list" class="bulk-failures">
            {failed.map(({ row, failure }) => (
              <li>
                <strong>{row.document.data.name}</strong> <span class="field-error">{failure}</span>
              </li>
            ))}
          </ul>
        )}
      </form>
    </Dialog>
  );
}
