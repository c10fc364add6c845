import { useState } from 'preact/hooks';
import { Problem, type Resource } from '../../../core/index.ts';
import { api } from '../../api/client.ts';
import { Button, errorMessage, Loaded, Notice } from '../../components/index.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { address, navigate } from '../../routing/router.ts';
import { CredentialsForm } from '../../shell/credentials-form.tsx';
import logo from '../../shell/logo.svg';
import { SignInForm } from '../../shell/sign-in.tsx';

type Offer = Resource<{ schema: string; roles: string[]; userName?: string }>;

interface JoinProps {
  secret: string;
  /** The name of the user who is signed in, if there is one. */
  userName?: string;
  onSignedIn: () => void;
}

interface AcceptProps {
  offer: Offer;
  userName: string;
  onJoined: () => void;
}

function AcceptButton({ offer, onJoined, userName }: AcceptProps) {
  const accept = useSubmission(() => offer.submit({}, { form: 'accept' }).then(onJoined));
  return (
    <>
      {accept.error !== undefined && <Notice tone="danger">{errorMessage(accept.error)}</Notice>}
      <Button kind="primary" busy={accept.isBusy} onClick={() => accept.run()}>
        {tr(t`Join as ${userName}`)}
      </Button>
    </>
  );
}

function Choices({ offer, userName, onSignedIn }: Omit<JoinProps, 'secret'> & { offer: Offer }) {
  const canMakeAccount = offer.form() !== undefined;
  const [isNew, setNew] = useState(canMakeAccount && offer.form('accept') === undefined);
  function onJoined() {
    navigate(address([]), { replace: true });
    onSignedIn();
  }
  return (
    <div class="stack">
      {isNew ? (
        <CredentialsForm
          isNewAccount
          knownName={offer.data.userName}
          action={tr(t`Join`)}
          onSubmit={(values) => offer.submit(values).then(onJoined)}
        />
      ) : userName === undefined ? (
        <SignInForm onSignedIn={onSignedIn} />
      ) : (
        <AcceptButton {...{ offer, onJoined, userName }} />
      )}
      {canMakeAccount && (
        <Button kind="quiet" onClick={() => setNew(!isNew)}>
          {tr(isNew ? t`I have an account` : t`Make a new account`)}
        </Button>
      )}
    </div>
  );
}

/** Resolves to the reason, as text, if the invitation does not work. */
async function loadOffer(secret: string, signal: AbortSignal): Promise<Offer | string> {
  try {
    const link = api.follow('sign-in').follow<Offer['data']>('join', { variables: { secret } });
    return await link.get({ signal });
  } catch (error) {
    if (!(error instanceof Problem) || ![404, 410].includes(error.status)) throw error;
    if (error.status === 410) return errorMessage(error);
    return tr(t`This is not the link of an invitation. Check that you have copied all of it.`);
  }
}

/** The page that an invitation's link opens, whether or not anybody is signed in. */
export function JoinPage({ secret, userName, onSignedIn }: JoinProps) {
  const load = useLoad((signal) => loadOffer(secret, signal), [secret, userName]);
  const offer = typeof load.value === 'object' ? load.value.data : undefined;
  return (
    <main class="sign-in-page stack">
      <div>
        <img src={logo} alt="" width={44} height={44} />
        <h1>{tr(t`Your invitation to Recension`)}</h1>
        {offer && <p class="muted">{tr(t`Join “${offer.schema}” as ${offer.roles.join(', ')}.`)}</p>}
      </div>
      <div class="card stack">
        <Loaded load={load}>
          {(loaded) =>
            typeof loaded === 'string' ? (
              <>
                <Notice tone="warning">{loaded}</Notice>
                <a class="button" href={address([])}>
                  {tr(userName === undefined ? t`Sign in` : t`Go to my work`)}
                </a>
              </>
            ) : (
              <Choices offer={loaded} {...{ userName, onSignedIn }} />
            )
          }
        </Loaded>
      </div>
    </main>
  );
}
