import type { Values } from '../../core/index.ts';
import { Button, errorMessage, Field, Notice } from '../components/index.ts';
import { useSubmission } from '../hooks/use-action.ts';
import { t, tr } from '../language.ts';

interface CredentialsFormProps {
  /** The name to prefill. */
  knownName?: string;
  /** Whether the form makes an account. The password is then a new one, and a known name cannot be changed. */
  isNewAccount?: boolean;
  /** The button's label. */
  action: string;
  /** Gets the values of a form that signs in by cookie. */
  onSubmit: (values: Values) => Promise<void>;
}

/** Asks for a name and a password. */
export function CredentialsForm({ knownName, isNewAccount, action, onSubmit }: CredentialsFormProps) {
  const submission = useSubmission((fields: FormData) =>
    onSubmit({ ...Object.fromEntries(fields), cookie: true }),
  );
  const isNameKnown = Boolean(knownName);
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        submission.run(new FormData(event.currentTarget));
      }}
    >
      {submission.error !== undefined && <Notice tone="danger">{errorMessage(submission.error)}</Notice>}
      <Field label={tr(t`Name`)}>
        {(control) => (
          <input
            {...control}
            name="name"
            autocomplete="username"
            autocapitalize="none"
            defaultValue={knownName}
            readOnly={isNewAccount && isNameKnown}
            autofocus={!isNameKnown}
            required
          />
        )}
      </Field>
      <Field
        label={tr(t`Password`)}
        hint={isNewAccount ? tr(t`Pick one with at least 8 characters.`) : undefined}
      >
        {(control) => (
          <input
            {...control}
            name="password"
            type="password"
            autocomplete={isNewAccount ? 'new-password' : 'current-password'}
            autofocus={isNameKnown}
            required
          />
        )}
      </Field>
      <Button kind="primary" type="submit" busy={submission.isBusy}>
        {action}
      </Button>
    </form>
  );
}
