import type { ComponentChildren } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Button, Notice } from '../../components/index.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { t, tr } from '../../language.ts';
import { useKeysWait } from './early-keys.ts';
import { FinishContext, useFinishKey } from './finishing.ts';
import { type SaveDetails, SaveDialog, SaveError, type SaveProps } from './save-dialog.tsx';
import { saveKeys, useSaveKey } from './use-save-key.ts';
import { validationErrorsIn } from './use-validation.ts';
import './document.css';

export type { SaveDetails };

interface FinishButtonProps extends Pick<SaveProps, 'text' | 'blockedReason'> {
  onFinish: () => Promise<void>;
}

/** The queue's button that saves a final without the dialog, and why it could not. */
function FinishButton({ text, blockedReason, onFinish }: FinishButtonProps) {
  const finish = useSubmission(onFinish);
  const [tried, setTried] = useState<{ text: string; blockedReason?: string }>();

  function onPress() {
    setTried({ text, blockedReason });
    if (blockedReason === undefined) finish.run();
  }
  useFinishKey(onPress);
  useKeysWait(finish.isBusy);

  const isBlocked = blockedReason !== undefined && tried?.blockedReason === blockedReason;
  // Errors in the content are out of date once it changes.
  const isMended = validationErrorsIn(finish.error).length > 0 && tried?.text !== text;
  return (
    <>
      <Button
        kind="primary"
        data-finish
        aria-keyshortcuts="Enter Control+Enter Meta+Enter"
        busy={finish.isBusy}
        onClick={onPress}
      >
        {tr(t`Finish and next`)}
        <kbd aria-hidden="true">↵</kbd>
      </Button>
      {isBlocked && <Notice tone="danger">{blockedReason}</Notice>}
      {!isBlocked && finish.error !== undefined && !isMended && <SaveError error={finish.error} />}
    </>
  );
}

/** The bar at the foot of a screen that saves. It shows a status (`children`) and opens the save dialog. */
export function SaveBar({ children, ...save }: SaveProps & { children: ComponentChildren }) {
  const isQueued = useContext(FinishContext) !== undefined;
  const [isOpen, setOpen] = useState(false);
  const [details, setDetails] = useState(save.details ?? { message: '', final: false });
  useSaveKey(() => !document.querySelector('dialog[open]') && setOpen(true));

  async function onSave(given: SaveDetails) {
    await save.onSave(given);
    setDetails({ message: '', final: false });
    setOpen(false);
  }

  async function onFinish() {
    const final = { ...details, final: true };
    if (!save.unmerged?.length) return onSave(final);
    // A final that would leave out an editor's work gets the dialog, which warns of that.
    setDetails(final);
    setOpen(true);
  }

  return (
    <div class="save-bar">
      <div class="row">{children}</div>
      <Button
        kind={isQueued ? 'plain' : 'primary'}
        aria-keyshortcuts="Control+S Meta+S"
        onClick={() => setOpen(true)}
      >
        {tr(t`Save…`)}
        <kbd aria-hidden="true">{tr(saveKeys)}</kbd>
      </Button>
      {isQueued && <FinishButton text={save.text} blockedReason={save.blockedReason} onFinish={onFinish} />}
      {isOpen && <SaveDialog {...{ ...save, onSave, details, setDetails }} onClose={() => setOpen(false)} />}
    </div>
  );
}
