import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Revision } from '../../../resources.ts';
import { Button, toast, toastNotes } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { type SaveDetails, SaveDialog, type SaveProps } from './save-dialog.tsx';
import { unmergedWarning } from './unmerged.ts';
import { saveKeys, useSaveKey } from './use-save-key.ts';
import './document.css';

export type { SaveDetails };

export function announceSave({ data }: Resource<Revision>): void {
  const { name, role = '', final, unmerged = [], errors = [] } = data;
  toast(tr(final ? t`Saved the final of ${role}.` : t`Saved ${name} of ${role}.`));
  if (unmerged.length > 0) toast(unmergedWarning(unmerged), { tone: 'warning' });
  if (errors.length > 0)
    toast(tr(t`It does not meet the schema yet, which a final must.`), { tone: 'accent' });
  toastNotes(data);
}

/** The bar at the foot of a screen that saves. It shows a status (`children`) and opens the save dialog. */
export function SaveBar({ children, ...save }: SaveProps & { children: ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  const [details, setDetails] = useState(save.details ?? { message: '', final: false });
  useSaveKey(() => !document.querySelector('dialog[open]') && setOpen(true));

  async function onSave(given: SaveDetails) {
    await save.onSave(given);
    setDetails({ message: '', final: false });
    setOpen(false);
  }

  return (
    <div class="save-bar">
      <div class="row">{children}</div>
      <Button kind="primary" aria-keyshortcuts="Control+S Meta+S" onClick={() => setOpen(true)}>
        {tr(t`Save…`)}
        <kbd aria-hidden="true">{tr(saveKeys)}</kbd>
      </Button>
      {isOpen && <SaveDialog {...{ ...save, onSave, details, setDetails }} onClose={() => setOpen(false)} />}
    </div>
  );
}
