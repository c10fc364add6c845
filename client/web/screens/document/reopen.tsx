import { useId, useState } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Line } from '../../../resources.ts';
import { Button, Dialog, errorMessage, Field, Notice, toast } from '../../components/index.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { t, tr } from '../../language.ts';

/**
 * The button and dialog that reopen the user's own final line, or send another role's back. Renders nothing
 * unless the API offers the `reopen` form.
 */
export function Reopen({ line, onDone }: { line: Resource<Line>; onDone: () => void }) {
  const id = useId();
  const [message, setMessage] = useState<string>();
  const { name, own } = line.data;
  const reopen = useSubmission(async () => {
    await line.submit({ message }, { form: 'reopen' });
    toast(tr(own ? t`Reopened ${name}.` : t`Sent back to ${name}.`));
    setMessage(undefined);
    onDone();
  });

  if (!line.form('reopen')) return null;
  const label = tr(own ? t`Reopen` : t`Send back`);
  return (
    <>
      <Button icon="undo" onClick={() => setMessage('')}>
        {label}
      </Button>
      {message !== undefined && (
        <Dialog
          title={tr(own ? t`Reopen ${name}` : t`Send back to ${name}`)}
          onClose={() => setMessage(undefined)}
          actions={
            <Button kind="primary" type="submit" form={id} busy={reopen.isBusy}>
              {label}
            </Button>
          }
        >
          <p class="muted">{tr(t`The line can then be edited again. Its final stays in the history.`)}</p>
          {reopen.error !== undefined && <Notice tone="danger">{errorMessage(reopen.error)}</Notice>}
          <form
            id={id}
            onSubmit={(event) => {
              event.preventDefault();
              reopen.run();
            }}
          >
            <Field label={tr(t`What should change?`)}>
              {(control) => (
                <input
                  {...control}
                  value={message}
                  onInput={(event) => setMessage(event.currentTarget.value)}
                />
              )}
            </Field>
          </form>
        </Dialog>
      )}
    </>
  );
}
