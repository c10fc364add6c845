import { useState } from 'preact/hooks';
import { Button, Field, toast } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import './invitations.css';

/** A new invitation's link, with a button that copies it. */
export function InvitationLink({ label, link }: { label: string; link: string }) {
  const [isCopied, setCopied] = useState(false);
  const copy = () =>
    navigator.clipboard.writeText(link).then(
      () => setCopied(true),
      () => toast(tr(t`The browser did not allow copying. Select the link and copy it.`), { tone: 'danger' }),
    );
  return (
    <Field label={label} hint={tr(t`Send it to one person. It works once, and is never shown again.`)}>
      {(control) => (
        <div class="invitation-link">
          <input {...control} readOnly value={link} onFocus={(event) => event.currentTarget.select()} />
          {/* A page that is not served over HTTPS or from this computer has no clipboard. */}
          {isSecureContext && (
            <Button icon={isCopied ? 'check' : undefined} onClick={() => void copy()}>
              {tr(isCopied ? t`Copied` : t`Copy`)}
            </Button>
          )}
        </div>
      )}
    </Field>
  );
}
