import type { Values } from '../../core/index.ts';
import { api } from '../api/client.ts';
import { useLoad } from '../hooks/use-load.ts';
import { t, tr } from '../language.ts';
import { CredentialsForm } from './credentials-form.tsx';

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
export function SignInForm({ knownName, onSignedIn }: SignInProps) {
  const { value: page } = useLoad((signal) => api.follow('sign-in').get({ signal }), []);
  const provider = page?.link('single-sign-on');
  const signIn = (values: Values) => api.follow('sign-in').submit(values).then(onSignedIn);
  return (
    <div class="stack">
      {provider && (
        <a class="button" href={returningHere(provider.href)}>
          {tr(t`Sign in with your organisation`)}
        </a>
      )}
      {(!page || page.form()) && (
        <CredentialsForm knownName={knownName} action={tr(t`Sign in`)} onSubmit={signIn} />
      )}
    </div>
  );
}
