import { useEffect, useState } from 'preact/hooks';
import type { User } from '../../resources.ts';
import { api, ApiContext, isExpired, type SignedIn, useApi } from '../api/client.ts';
import { t, tr } from '../language.ts';
import { isOffline, useEvents } from '../api/live-updates.ts';
import { Button, Dialog, Loaded, Notice, Toasts } from '../components/index.ts';
import { useLoad } from '../hooks/use-load.ts';
import { Header } from './header.tsx';
import logo from './logo.svg';
import { adoptPreferences } from './preferences.ts';
import { Screen } from './screen.tsx';
import { SignInForm } from './sign-in.tsx';
import './shell.css';

async function whoIsThere(signal: AbortSignal): Promise<SignedIn | 'nobody'> {
  const root = await api.root().get({ signal });
  if (!root.has('me')) return 'nobody';
  const me = await root.follow<User>('me').get({ signal });
  isExpired.value = false;
  return { root, me };
}

export function App() {
  const visitor = useLoad(whoIsThere, []);
  return (
    <>
      <Loaded load={visitor}>
        {(signedIn) =>
          signedIn === 'nobody' ? (
            <Welcome onSignedIn={visitor.reload} />
          ) : (
            // The key keeps one user's open work from passing to the next.
            <ApiContext.Provider key={signedIn.me.data.id} value={signedIn}>
              <Workbench onSignedIn={visitor.reload} />
            </ApiContext.Provider>
          )
        }
      </Loaded>
      <Toasts />
    </>
  );
}

function Welcome({ onSignedIn }: { onSignedIn: () => void }) {
  useEffect(() => {
    document.title = 'Recension';
  }, []);
  return (
    <main class="welcome stack">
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
  useEvents(root);
  useEffect(() => void adoptPreferences(me), [me]);

  return (
    <>
      <Header />
      <main tabIndex={-1}>
        <div class="connection" role="status">
          {isExpired.value && <Expired name={me.data.name} onSignedIn={onSignedIn} />}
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

/** The dialog can be put away, so that somebody who cannot sign in again still gets at their work. */
function Expired({ name, onSignedIn }: { name: string; onSignedIn: () => void }) {
  const [isAsking, setAsking] = useState(true);
  const news = tr(t`Your sign-in has run out. Your unsaved work is still here.`);
  return isAsking ? (
    <Dialog title={tr(t`Sign in again`)} onClose={() => setAsking(false)}>
      <p class="muted">{news}</p>
      <SignInForm knownName={name} onSignedIn={onSignedIn} />
    </Dialog>
  ) : (
    <Notice tone="warning" action={<Button onClick={() => setAsking(true)}>{tr(t`Sign in`)}</Button>}>
      {news}
    </Notice>
  );
}
