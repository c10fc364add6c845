import * as openid from 'openid-client';
import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import type { FlowSecrets, IdentityProvider, Person } from '../model/people/sign-in-policy.ts';
import { claimAt, type Claims, isBearerAccessToken, personIn } from './claims.ts';
import { causesOf, fetchFromProvider, ProviderOutage } from './fetch.ts';
import { SigningKeys } from './keys.ts';

interface ProviderOptions {
  issuer: string;
  clientId: string;
  clientSecret?: string;
  scopes?: readonly string[];
  groupsClaim: string;
  /** The audiences of access tokens that the operator has listed. */
  audiences: readonly string[];
  publicUrl?: string;
  /** Tells the operator what a user's error leaves out. */
  log: (error: Error) => void;
}

interface Discovered {
  configuration: openid.Configuration;
  metadata: openid.ServerMetadata;
  keys: SigningKeys;
}

/** Sends the secret by Basic, which is the standard's default, unless the provider takes it only in the body. */
function clientAuthentication(secret: string | undefined): openid.ClientAuth {
  if (secret === undefined) return openid.None();
  return (server, ...rest) => {
    const takesBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
    (takesBasic ? openid.ClientSecretBasic : openid.ClientSecretPost)(secret)(server, ...rest);
  };
}

/** OAuth's own code for an error, such as `invalid_grant`, or else the innermost message. Neither holds a token. */
function reasonFor(error: unknown): string {
  if (error instanceof openid.ResponseBodyError || error instanceof openid.AuthorizationResponseError)
    return error.error.slice(0, 60);
  if (error instanceof openid.WWWAuthenticateChallengeError)
    return error.cause[0]?.parameters.error ?? 'invalid_client';
  return causesOf(error).at(-1)?.message ?? '';
}

/** An OpenID Connect provider. Nothing is asked of it until somebody signs in, so the server starts without it. */
export class OidcProvider implements IdentityProvider {
  #latest?: Discovered;
  #discovering?: Promise<Discovered>;

  constructor(private readonly options: ProviderOptions) {}

  get issuer(): string {
    return this.#latest?.metadata.issuer ?? this.options.issuer;
  }

  async authorizationUrl(callback: string, { state, nonce, verifier }: FlowSecrets): Promise<string> {
    // Asking anew finds a provider that is down, before a browser is sent to it.
    const { configuration, metadata } = await this.#discover();
    const groups = metadata.scopes_supported?.includes('groups') ? ['groups'] : [];
    const { scopes = ['profile', 'email', ...groups] } = this.options;
    return openid.buildAuthorizationUrl(configuration, {
      redirect_uri: callback,
      scope: [...new Set(['openid', ...scopes])].join(' '),
      state,
      nonce,
      code_challenge: await openid.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    }).href;
  }

  async redeem(callback: URL, { state, nonce, verifier }: FlowSecrets): Promise<Person> {
    const discovered = this.#latest ?? (await this.#discover());
    const { configuration, metadata, keys } = discovered;
    try {
      const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
      const tokens = await openid.authorizationCodeGrant(configuration, callback, checks);
      const expected = { issuer: metadata.issuer, audience: [this.options.clientId] };
      const { payload } = await keys.verify(tokens.id_token ?? '', expected);
      const claims = await this.#withUserInfo(discovered, payload, tokens.access_token);
      return personIn(claims, this.options.groupsClaim);
    } catch (error) {
      this.#throwIfOutage(error);
      const reason = reasonFor(error);
      this.options.log(new Error(`A single sign-on was refused: ${reason}`));
      throw new ApiError('forbidden', t`The provider did not confirm your sign-in: ${reason}`);
    }
  }

  async verifyAccessToken(token: string, localRoot?: string): Promise<{ person: Person; expires: number }> {
    const { publicUrl: root = localRoot, audiences, groupsClaim } = this.options;
    const urls = [...(root === undefined ? [] : [root]), ...audiences];
    // Hosts disagree on whether a resource's URL ends in a slash.
    const audience = urls.map((url) => url.replace(/\/$/, '')).flatMap((url) => [url, `${url}/`]);
    const { metadata, keys } = this.#latest ?? (await this.#discover());
    try {
      const verified = await keys.verify(token, { issuer: metadata.issuer, audience });
      if (!isBearerAccessToken(verified)) throw new Error('it is not an access token for any bearer');
      const { payload } = verified;
      return { person: personIn(payload, groupsClaim), expires: Math.floor((payload.exp ?? 0) * 1000) };
    } catch (error) {
      this.#throwIfOutage(error);
      throw new ApiError('unauthenticated', t`The access token is not valid here: ${reasonFor(error)}`);
    }
  }

  /** Many providers keep the ID token small, and give the other claims at their UserInfo endpoint. */
  async #withUserInfo({ configuration, metadata }: Discovered, claims: Claims, accessToken: string) {
    const wanted = [this.options.groupsClaim, 'preferred_username', 'email'];
    if (!metadata.userinfo_endpoint || wanted.every((name) => claimAt(claims, name) !== undefined))
      return claims;
    try {
      const more = await openid.fetchUserInfo(configuration, accessToken, String(claims.sub));
      // An address and its mark of verification must come from the same place.
      const { email, email_verified } = claims.email_verified === undefined && more.email ? more : claims;
      return { ...more, ...claims, email, email_verified };
    } catch (error) {
      // The endpoint refuses an access token that was issued for an API. The ID token then has all that there is.
      if (error instanceof openid.WWWAuthenticateChallengeError) return claims;
      throw error;
    }
  }

  /** Concurrent callers share one request. */
  #discover(): Promise<Discovered> {
    return (this.#discovering ??= this.#readMetadata()
      .catch((error: unknown) => {
        throw this.#unavailable(error);
      })
      .finally(() => (this.#discovering = undefined)));
  }

  async #readMetadata(): Promise<Discovered> {
    const { clientId, clientSecret } = this.options;
    const issuer = new URL(this.options.issuer);
    const configuration = await openid.discovery(issuer, clientId, {}, clientAuthentication(clientSecret), {
      [openid.customFetch]: fetchFromProvider,
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- The options allow plain HTTP on loopback only.
      execute: issuer.protocol === 'http:' ? [openid.allowInsecureRequests] : [],
    });
    const metadata = configuration.serverMetadata();
    const { jwks_uri: uri = '' } = metadata;
    if (!uri.startsWith('https:') && !uri.startsWith(issuer.protocol))
      throw new Error('it publishes no keys over HTTPS');
    const keys = this.#latest?.keys.uri === uri ? this.#latest.keys : new SigningKeys(uri);
    return (this.#latest = { configuration, metadata, keys });
  }

  #throwIfOutage(error: unknown): void {
    if (causesOf(error).some((cause) => cause instanceof ProviderOutage)) throw this.#unavailable(error);
  }

  #unavailable(error: unknown): ApiError {
    this.options.log(new Error(`The sign-in provider cannot be used: ${reasonFor(error)}`));
    const message = t`Single sign-on does not work at the moment. Try again soon, or tell an administrator.`;
    return new ApiError('provider-unavailable', message, { retryAfter: 5 });
  }
}
