import { useState } from 'preact/hooks';
import { t, tr } from '../language.ts';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';
import { Field } from './field.tsx';
import { toast } from './toast.tsx';

interface SecretDialogProps {
  title: string;
  label: string;
  secret: string;
  onClose: () => void;
}

/** Shows a secret that the server gives only once, for copying. */
export function SecretDialog({ title, label, secret, onClose }: SecretDialogProps) {
  const [isCopied, setCopied] = useState(false);
  const copy = () =>
    navigator.clipboard.writeText(secret).then(
      () => setCopied(true),
      () => toast(tr(t`The browser did not allow copying. Select the text and copy it.`), { tone: 'danger' }),
    );
  const actions = (
    <>
      {/* A page that is not served over HTTPS or from this computer has no clipboard. */}
      {isSecureContext && (
        <Button icon={isCopied ? 'check' : undefined} onClick={() => void copy()}>
          {tr(isCopied ? t`Copied` : t`Copy`)}
        </Button>
      )}
      <Button kind="primary" onClick={onClose}>
        {tr(t`Done`)}
      </Button>
    </>
  );
  return (
    <Dialog {...{ title, actions, onClose }}>
      <Field label={label} hint={tr(t`Copy it now. It is never shown again.`)}>
        {(control) => (
          <input {...control} readOnly value={secret} onFocus={(event) => event.currentTarget.select()} />
        )}
      </Field>
    </Dialog>
  );
}
