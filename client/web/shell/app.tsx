import { useEffect } from 'preact/hooks';
import { api, ApiContext, isExpired, type SignedIn } from '../api.ts';
import { t, tr } from '../language.ts';
import { Loaded, useLoad } from '../parts/index.ts';
import type { UserData } from '../shapes.ts';
import { Button, Dialog, Toasts } from '../ui/index.ts';
import { Header } from './header.tsx';
import logo from './logo.svg';
import { Screen } from './screen.tsx';
import { SignInForm } from './sign-in.tsx';
import './shell.css';

async function whoIsThere(signal: AbortSignal): Promise<SignedIn | 'nobody'> {
  const root = await api.root().get({ signal });
  if (!root.has('me')) return 'nobody';
  const me = await root.follow<UserData>('me').get({ signal });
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
              <Workbench name={signedIn.me.data.name} onSignedIn={visitor.reload} />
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

function Workbench({ name, onSignedIn }: { name: string; onSignedIn: () => void }) {
  return (
    <>
      <Header skip={<Button onClick={focusMain}>{tr(t`Skip to the content`)}</Button>} />
      <main tabIndex={-1}>
        <Screen />
      </main>
      {isExpired.value && (
        <Dialog title={tr(t`Sign in again`)} onClose={() => (isExpired.value = false)}>
          <p class="muted">{tr(t`Your sign-in has run out. Your unsaved work is still here.`)}</p>
          <SignInForm knownName={name} onSignedIn={onSignedIn} />
        </Dialog>
      )}
    </>
  );
}

const focusMain = () => document.querySelector('main')?.focus();
