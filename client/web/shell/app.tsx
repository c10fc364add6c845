import { useEffect, useState } from 'preact/hooks';
import type { User } from '../../resources.ts';
import { api, ApiContext, isSignInExpired, type SignedIn, useApi } from '../api/client.ts';
import { isOffline, useEventStream } from '../api/live-updates.ts';
import { Button, Dialog, Loaded, Notice, Toasts } from '../components/index.ts';
import { useLoad } from '../hooks/use-load.ts';
import { t, tr } from '../language.ts';
import { route } from '../routing/router.ts';
import { JoinPage } from '../screens/invitations/join.tsx';
import { Header } from './header.tsx';
import logo from './logo.svg';
import { loadUserPreferences } from './preferences.ts';
import { Screen } from './screen.tsx';
import { SignInForm } from './sign-in.tsx';
import './shell.css';

async function loadSignedIn(signal: AbortSignal): Promise<SignedIn | 'anonymous'> {
  const root = await api.root().get({ signal });
  if (!root.has('me')) return 'anonymous';
  const me = await root.follow<User>('me').get({ signal });
  isSignInExpired.value = false;
  return { root, me };
}

export function App() {
  const signIn = useLoad(loadSignedIn, []);
  const [screen, secret] = route.value.path;
  return (
    <>
      <Loaded load={signIn}>
        {(signedIn) =>
          screen === 'join' && secret ? (
            <JoinPage
              secret={secret}
              userName={signedIn === 'anonymous' ? undefined : signedIn.me.data.name}
              onSignedIn={signIn.reload}
            />
          ) : signedIn === 'anonymous' ? (
            <SignInPage onSignedIn={signIn.reload} />
          ) : (
            // The key remounts the app when the user changes, so that no unsaved state passes to the next one.
            <ApiContext.Provider key={signedIn.me.data.id} value={signedIn}>
              <Workbench onSignedIn={signIn.reload} />
            </ApiContext.Provider>
          )
        }
      </Loaded>
      <Toasts />
    </>
  );
}

function SignInPage({ onSignedIn }: { onSignedIn: () => void }) {
  useEffect(() => {
    document.title = 'Recension';
  }, []);
  return (
    <main class="sign-in-page stack">
      <div>
        <img src={logo} alt="" width={44} height={44} />
        <h1>{tr(t`Sign in to Recension`)}</h1>
        <p class="muted">{tr(t`Edit and review your team's documents.`)}</p>
      </div>
      <div class="card">
        <SignInForm onSignedIn={onSignedIn} />
      </div>
      <p class="hint">{tr(t`No account yet? Ask an administrator for one.`)}</p>
    </main>
  );
}

function Workbench({ onSignedIn }: { onSignedIn: () => void }) {
  const { root, me } = useApi();
  useEventStream(root);
  useEffect(() => void loadUserPreferences(me), [me]);

  return (
    <>
      <Header />
      <main tabIndex={-1}>
        <div class="connection" role="status">
          {isSignInExpired.value && <SignInExpired name={me.data.name} onSignedIn={onSignedIn} />}
          {isOffline.value && (
            <Notice tone="warning">
              {tr(t`The server cannot be reached. You can go on editing: your work is kept in this browser.`)}
            </Notice>
          )}
        </div>
        <Screen />
      </main>
    </>
  );
}

/**
 * Asks the user to sign in again. The dialog can be dismissed, so that somebody who cannot sign in can still
 * copy their work.
 */
function SignInExpired({ name, onSignedIn }: { name: string; onSignedIn: () => void }) {
  const [isDialogOpen, setDialogOpen] = useState(true);
  const message = tr(t`Your sign-in has run out. Your unsaved work is still here.`);
  return isDialogOpen ? (
    <Dialog title={tr(t`Sign in again`)} onClose={() => setDialogOpen(false)}>
      <p class="muted">{message}</p>
      <SignInForm knownName={name} onSignedIn={onSignedIn} />
    </Dialog>
  ) : (
    <Notice tone="warning" action={<Button onClick={() => setDialogOpen(true)}>{tr(t`Sign in`)}</Button>}>
      {message}
    </Notice>
  );
}
