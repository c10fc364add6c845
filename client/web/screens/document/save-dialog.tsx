import { useId, useMemo, useRef } from 'preact/hooks';
import { diff } from '../../../../json/diff.ts';
import { JsonError } from '../../../../json/error.ts';
import { parse } from '../../../../json/parse.ts';
import { Changes, type Problem } from '../../components/editor/index.ts';
import { read } from '../../components/editor/text/try-parse.ts';
import { t, tr } from '../../language.ts';
import {
  Button,
  Checkbox,
  Dialog,
  Field,
  isUnreachable,
  Notice,
  sentenceFor,
} from '../../components/index.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { Faults } from './validation-error-list.tsx';
import { faultsIn } from './use-validation.ts';
import { useSaveKey } from './use-save-key.ts';

export interface Details {
  message: string;
  final: boolean;
}

export interface SaveProps {
  role: string;
  /** The number that the new revision will have. */
  number: number;
  /** The text that the changes are counted from, and the name of its revision. */
  before: { text: string; name: string };
  text: string;
  /** Why it cannot be saved yet. */
  obstacle?: string;
  /** What the last check found. They stop nothing, since the save checks again. */
  faults?: readonly Problem[];
  /** What the dialog holds at first. */
  details?: Details;
  onSave: (details: Details) => Promise<void>;
}

interface SaveDialogProps extends SaveProps {
  details: Details;
  setDetails: (details: Details) => void;
  onClose: () => void;
}

export function SaveDialog({
  role,
  number,
  before,
  text,
  details,
  setDetails,
  faults = [],
  ...props
}: SaveDialogProps) {
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const save = useSubmission(() => props.onSave(details));
  useSaveKey(() => form.current?.requestSubmit());

  const content = useMemo(() => read(text), [text]);
  const changes = useMemo(
    () => (content instanceof JsonError ? [] : diff(parse(before.text), content)),
    [before.text, content],
  );
  const obstacle = content instanceof JsonError ? tr(content.phrase) : props.obstacle;
  const name = `rev_${number}`;

  const actions = (
    <>
      <Button onClick={props.onClose}>{tr(t`Keep editing`)}</Button>
      <Button kind="primary" type="submit" form={id} busy={save.isBusy} disabled={obstacle !== undefined}>
        {tr(details.final ? t`Save as final` : t`Save as ${name}`)}
      </Button>
    </>
  );
  return (
    <Dialog wide title={tr(t`Save ${name} of ${role}`)} onClose={props.onClose} actions={actions}>
      {obstacle !== undefined && <Notice tone="warning">{obstacle}</Notice>}
      {save.error !== undefined && <Refused error={save.error} />}
      {save.error === undefined && obstacle === undefined && faults.length > 0 && (
        <Notice tone="warning">
          {tr(t`The schema does not allow this content. Fix these problems before you save.`)}
          <Faults faults={faults} />
        </Notice>
      )}
      <form
        id={id}
        ref={form}
        onSubmit={(event) => {
          event.preventDefault();
          if (obstacle === undefined) save.run();
        }}
      >
        <Field label={tr(t`Message`)}>
          {(control) => (
            <input
              {...control}
              placeholder={tr(t`What changed, and why? (optional)`)}
              value={details.message}
              onInput={(event) => setDetails({ ...details, message: event.currentTarget.value })}
            />
          )}
        </Field>
        <div class="row">
          <Checkbox
            label={tr(t`Mark as final`)}
            checked={details.final}
            onChange={(final) => setDetails({ ...details, final })}
          />
          <span class="hint">{tr(t`A final line takes no more saves until it is reopened.`)}</span>
        </div>
      </form>
      {!(content instanceof JsonError) && (
        <section class="save-changes">
          <h3>{tr(t`Changes since ${before.name}`)}</h3>
          <Changes changes={changes} content={content} />
        </section>
      )}
    </Dialog>
  );
}

function Refused({ error }: { error: unknown }) {
  return (
    <Notice tone="danger">
      {isUnreachable(error)
        ? tr(
            t`The server cannot be reached. Your work is kept in this browser, so try again when it is back.`,
          )
        : sentenceFor(error)}
      <Faults faults={faultsIn(error)} />
    </Notice>
  );
}
