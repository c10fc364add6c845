import { useState } from 'preact/hooks';
import { useApi } from '../api/client.ts';
import { Button, Dialog, Field, toastFailure } from '../components/index.ts';
import { useAsyncAction } from '../hooks/use-action.ts';
import { currentLanguage, languages, preferredLanguage, t, tr } from '../language.ts';
import { chooseLanguage, currentTheme, setTheme } from './preferences.ts';

const themes = { '': t`As the system`, light: t`Light`, dark: t`Dark` };

export function AccountMenu() {
  const { root, me } = useApi();
  const [isOpen, setOpen] = useState(false);
  const signOut = useAsyncAction(async () => {
    const signIn = await root.follow('sign-in');
    if (signIn.form('sign-out')) await signIn.submit({}, { form: 'sign-out' });
    // Reload the page, so that none of this user's data stays in memory.
    location.replace(location.pathname);
  });

  const actions = (
    <Button busy={signOut.isBusy} onClick={() => signOut.run()}>
      {tr(t`Sign out`)}
    </Button>
  );
  return (
    <>
      <Button kind="quiet" icon="user" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <bdi>{me.data.name}</bdi>
      </Button>
      {isOpen && (
        <Dialog title={tr(t`Signed in as ${me.data.name}`)} onClose={() => setOpen(false)} actions={actions}>
          <Field label={tr(t`Language`)}>
            {(control) => (
              <select
                {...control}
                value={currentLanguage()}
                onChange={({ currentTarget: { value } }) =>
                  void chooseLanguage(me, preferredLanguage([value])).catch(toastFailure)
                }
              >
                {Object.entries(languages).map(([tag, { name }]) => (
                  <option value={tag} lang={tag}>
                    {name}
                  </option>
                ))}
              </select>
            )}
          </Field>
          <Field label={tr(t`Appearance`)}>
            {(control) => (
              <select
                {...control}
                value={currentTheme()}
                onChange={(event) => setTheme(event.currentTarget.value)}
              >
                {Object.entries(themes).map(([theme, name]) => (
                  <option value={theme}>{tr(name)}</option>
                ))}
              </select>
            )}
          </Field>
        </Dialog>
      )}
    </>
  );
}
