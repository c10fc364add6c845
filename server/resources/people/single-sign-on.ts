import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { type Cookie, RecoverableError } from '../../framework/replies.ts';
import { type Redirect, resource, type Subject } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { ApiError, NotFoundError } from '../../model/errors.ts';
import { admit } from '../../model/people/external-users.ts';
import { sessionOfUser } from '../../model/people/identity.ts';
import { finishAcceptances } from '../../model/people/joining.ts';
import { createSignInCode } from '../../model/people/sign-in-codes.ts';
import type { SingleSignOn } from '../../model/people/sign-in-policy.ts';
import { createSignInToken } from '../../model/people/tokens.ts';
import type { Session } from '../../model/session.ts';
import { type Attempt, attemptOf, cookieFor, expiredCookieFor, newAttempt } from './sign-in-attempts.ts';
import { cookieOf, secretInQuery } from './sign-in-parts.ts';

type Configured = Subject & SingleSignOn;

function load({ session }: RequestContext): Configured {
  const { singleSignOn } = session.workspace.signInPolicy;
  if (!singleSignOn) throw new NotFoundError();
  return { keys: {}, ...singleSignOn };
}

const goTo = (uri: string, ...cookies: Cookie[]): Redirect => ({ ...to('root'), uri, cookies });

const callbackOf = (context: RequestContext) => context.href(to('sign-in-callback'));

const programAt = (port: number, answer: Record<string, string>) =>
  `http://127.0.0.1:${port}/?${new URLSearchParams(answer).toString()}`;

function offerRetry(error: unknown): never {
  if (!(error instanceof ApiError)) throw error;
  const retry = to('single-sign-on', undefined, { title: t`Try again`, type: 'text/html' });
  throw new RecoverableError(error, { links: { 'rec:single-sign-on': retry } });
}

/** Ends a program's failed sign-in at the program, which would otherwise wait in vain. */
function reportFailure(error: unknown, attempt: Attempt, context: RequestContext): Redirect {
  const { destination } = attempt;
  if (!(error instanceof ApiError) || 'next' in destination) offerRetry(error);
  const answer = { error: context.translate(error.phrase) };
  return goTo(programAt(destination.port, answer), expiredCookieFor(attempt));
}

async function sessionFor(rules: SingleSignOn, attempt: Attempt, context: RequestContext): Promise<Session> {
  const { workspace } = context.session;
  const callback = new URL(callbackOf(context));
  for (const name of ['code', 'state', 'iss', 'error']) {
    const value = context.query.text(name);
    if (value !== undefined) callback.searchParams.set(name, value);
  }
  const user = await admit(workspace, rules, await rules.provider.redeem(callback, attempt));
  await finishAcceptances(context.session);
  return sessionOfUser(workspace, user);
}

async function finish(session: Session, attempt: Attempt): Promise<Redirect> {
  const { destination } = attempt;
  const spent = expiredCookieFor(attempt);
  if ('next' in destination) return goTo(destination.next, cookieOf(await createSignInToken(session)), spent);
  const code = await createSignInCode(session, destination.challenge);
  return goTo(programAt(destination.port, { code }), spent);
}

const start = resource('single-sign-on', {
  title: t`Sign in with your organisation`,
  about: `Sends a browser to the OpenID Connect provider, from where it comes back signed in by a cookie. The variable \`next\`
names the page of this server to end at. A program gives \`port\` and \`challenge\` instead: the browser then brings a \`code\` or an
\`error\` to that port of 127.0.0.1, and the sign-in's form \`redeem\` trades the code for a token.`,
  relations: {
    'single-sign-on': "Open it in a browser to sign in through the organisation's provider.",
    issuer:
      'The OpenID Connect provider. Its JWT access tokens for this server are accepted as Bearer tokens.',
  },
  isPublic: true,
  headers: secretInQuery,
  load,
  async redirect({ provider }, context) {
    const attempt = newAttempt(context);
    return provider.authorizationUrl(callbackOf(context), attempt).then(
      (url) => goTo(url, cookieFor(attempt)),
      (error: unknown) => reportFailure(error, attempt, context),
    );
  },
});

const callback = resource('sign-in-callback', {
  title: t`Back from the provider`,
  about: 'The redirect URI to register at the OpenID Connect provider. It is the same in every layout.',
  isPublic: true,
  headers: secretInQuery,
  load,
  async redirect(rules, context) {
    const attempt = await Promise.resolve(context).then(attemptOf).catch(offerRetry);
    return sessionFor(rules, attempt, context).then(
      (session) => finish(session, attempt),
      (error: unknown) => reportFailure(error, attempt, context),
    );
  },
});

export default [start, callback];
