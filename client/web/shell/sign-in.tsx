import { api } from '../api/client.ts';
import { Button, errorMessage, Field, Notice } from '../components/index.ts';
import { useSubmission } from '../hooks/use-action.ts';
import { useLoad } from '../hooks/use-load.ts';
import { t, tr } from '../language.ts';

interface SignInProps {
  /** The name to prefill, when a sign-in has expired. */
  knownName?: string;
  onSignedIn: () => void;
}

/** The address that begins a single sign-on, and ends at the current screen. */
function returningHere(href: string): string {
  const url = new URL(href);
  url.searchParams.set('next', location.href);
  return url.href;
}

/** The ways to sign in that the server offers. The password's form shows until it is known to be absent. */
export function SignInForm(props: SignInProps) {
  const { value: page } = useLoad((signal) => api.follow('sign-in').get({ signal }), []);
  const provider = page?.link('single-sign-on');
  return (
    <div class="stack">
      {provider && (
        <a class="button" href={returningHere(provider.href)}>
          {tr(t`Sign in with your organisation`)}
        </a>
      )}
      {(!page || page.form()) && <PasswordForm {...props} />}
    </div>
  );
}

function PasswordForm({ knownName, onSignedIn }: SignInProps) {
  const signIn = useSubmission(async (fields: FormData) => {
    await api.follow('sign-in').submit({ ...Object.fromEntries(fields), cookie: true });
    onSignedIn();
  });

  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        signIn.run(new FormData(event.currentTarget));
      }}
    >
      {signIn.error !== undefined && <Notice tone="danger">{errorMessage(signIn.error)}</Notice>}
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
