import { useId, useMemo, useRef } from 'preact/hooks';
import { diff } from '../../../../json/diff.ts';
import { JsonError } from '../../../../json/error.ts';
import { parse } from '../../../../json/parse.ts';
import { Changes, type ValidationError } from '../../components/editor/index.ts';
import { tryParse } from '../../components/editor/text/try-parse.ts';
import {
  Button,
  Checkbox,
  Dialog,
  errorMessage,
  Field,
  isUnreachable,
  Notice,
} from '../../components/index.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { t, tr } from '../../language.ts';
import { type Unmerged, unmergedWarning } from './unmerged.ts';
import { useSaveKey } from './use-save-key.ts';
import { validationErrorsIn } from './use-validation.ts';
import { ValidationErrorList } from './validation-error-list.tsx';

/** What the user enters in the save dialog. */
export interface SaveDetails {
  message: string;
  final: boolean;
}

export interface SaveProps {
  role: string;
  /** The number that the new revision will have. */
  number: number;
  /** The revision that the dialog compares `text` with. */
  before: { text: string; name: string };
  text: string;
  /** Why saving is not possible yet. Setting this disables the save button. */
  blockedReason?: string;
  /** The errors from the last validation. They do not block saving, since the server validates again. */
  errors?: readonly ValidationError[];
  /** Whether the schema lets a revision that is not final have errors. */
  allowsErrors: boolean;
  /** The editors' work that this save would leave out. A final is warned of it. */
  unmerged?: readonly Unmerged[];
  /** Where that work can be merged. */
  reviewHref?: string;
  /** The dialog's initial values. */
  details?: SaveDetails;
  onSave: (details: SaveDetails) => Promise<void>;
}

interface SaveDialogProps extends SaveProps {
  details: SaveDetails;
  setDetails: (details: SaveDetails) => void;
  onClose: () => void;
}

/** Asks for a message and whether the revision is final, and shows the changes that will be saved. */
export function SaveDialog({
  role,
  number,
  before,
  text,
  details,
  setDetails,
  errors = [],
  unmerged = [],
  ...props
}: SaveDialogProps) {
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const save = useSubmission(() => props.onSave(details));
  useSaveKey(() => form.current?.requestSubmit());

  const content = useMemo(() => tryParse(text), [text]);
  const changes = useMemo(
    () => (content instanceof JsonError ? [] : diff(parse(before.text), content)),
    [before.text, content],
  );
  const blockedReason = content instanceof JsonError ? tr(content.phrase) : props.blockedReason;
  const name = `rev_${number}`;
  const leavesOutWork = details.final && unmerged.length > 0;

  const actions = (
    <>
      <Button onClick={props.onClose}>{tr(t`Keep editing`)}</Button>
      <Button
        kind="primary"
        type="submit"
        form={id}
        busy={save.isBusy}
        disabled={blockedReason !== undefined}
      >
        {tr(
          leavesOutWork ? t`Save as final without it` : details.final ? t`Save as final` : t`Save as ${name}`,
        )}
      </Button>
    </>
  );
  return (
    <Dialog wide title={tr(t`Save ${name} of ${role}`)} onClose={props.onClose} actions={actions}>
      {blockedReason !== undefined && <Notice tone="warning">{blockedReason}</Notice>}
      {save.error !== undefined && <SaveError error={save.error} />}
      {save.error === undefined && blockedReason === undefined && errors.length > 0 && (
        <Notice tone="warning">
          {tr(
            !props.allowsErrors
              ? t`The schema does not allow this content. Fix these problems before you save.`
              : t`You can save this as unfinished work. A final must be free of these problems.`,
          )}
          <ValidationErrorList errors={errors} />
        </Notice>
      )}
      {leavesOutWork && (
        <Notice
          tone="warning"
          action={
            <a class="button" href={props.reviewHref}>
              {tr(t`Review it`)}
            </a>
          }
        >
          {unmergedWarning(unmerged)}
        </Notice>
      )}
      <form
        id={id}
        ref={form}
        onSubmit={(event) => {
          event.preventDefault();
          if (blockedReason === undefined) save.run();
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

export function SaveError({ error }: { error: unknown }) {
  return (
    <Notice tone="danger">
      {isUnreachable(error)
        ? tr(
            t`The server cannot be reached. Your work is kept in this browser, so try again when it is back.`,
          )
        : errorMessage(error)}
      <ValidationErrorList errors={validationErrorsIn(error)} />
    </Notice>
  );
}
