import { useState } from 'preact/hooks';
import { api } from '../api.ts';
import { t, tr } from '../language.ts';
import { sentenceFor, useAction } from '../parts/index.ts';
import { Button, Field, Notice } from '../ui/index.ts';

interface SignInProps {
  /** Whose sign-in ran out. */
  knownName?: string;
  onSignedIn: () => void;
}

export function SignInForm({ knownName, onSignedIn }: SignInProps) {
  const [failure, setFailure] = useState<unknown>();
  const signIn = useAction(async (fields: FormData) => {
    await api.follow('sign-in').submit({ ...Object.fromEntries(fields), cookie: true });
    onSignedIn();
  }, setFailure);

  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        signIn.run(new FormData(event.currentTarget));
      }}
    >
      {failure !== undefined && <Notice tone="danger">{sentenceFor(failure)}</Notice>}
      <Field label={tr(t`Name`)}>
        {(control) => (
          <input
            {...control}
            name="name"
            autocomplete="username"
            autocapitalize="none"
            defaultValue={knownName}
            autofocus={!knownName}
            required
          />
        )}
      </Field>
      <Field label={tr(t`Password`)}>
        {(control) => (
          <input
            {...control}
            name="password"
            type="password"
            autocomplete="current-password"
            autofocus={Boolean(knownName)}
            required
          />
        )}
      </Field>
      <Button kind="primary" type="submit" busy={signIn.isBusy}>
        {tr(t`Sign in`)}
      </Button>
    </form>
  );
}
