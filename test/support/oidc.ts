import { generateKeyPairSync, hash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { SignJWT } from 'jose';
import Provider from 'oidc-provider';
import { vi } from 'vitest';
import { Client } from '../../client/core/index.ts';
import { send } from './http.ts';

const client = { id: 'recension', secret: 'made-up secret' };
/** Nothing listens here: a test reads the redirect to it. */
const agentCallback = 'http://127.0.0.1/agent';

const loginPage = `<!doctype html><html lang="en"><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><label>Login <input name="login"></label><button>Continue</button></form>`;

function newKey() {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return { ...privateKey.export({ format: 'jwk' }), kid: randomUUID(), alg: 'ES256' };
}

/** As much of a browser as a sign-in needs: it keeps cookies, follows redirects, and logs in at the provider. */
export function userAgent(login, { agent } = {}) {
  const cookies = new Map();
  async function get(url, options = {}) {
    const Cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const tls = url.startsWith('https:') && { agent };
    const reply = await send(null, url, { ...tls, ...options, headers: { Cookie, ...options.headers } });
    for (const line of reply.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    return reply;
  }

  /** Gives the last reply with its `url`, or only the first `url` that `stopAt` accepts. */
  async function go(url, stopAt = () => false) {
    if (stopAt(url)) return { url };
    let reply = await get(url);
    if (reply.text === loginPage)
      reply = await get(url, { method: 'POST', body: new URLSearchParams({ login }).toString() });
    const { location } = reply.headers;
    return location ? go(new URL(location, url).href, stopAt) : { ...reply, url };
  }
  return { cookies, get, go };
}

/** A real OpenID Connect provider on loopback. `accounts` holds made-up people's claims, by subject. */
export async function startProvider() {
  const accounts = {};
  const callbacks = [];
  let [key, handle] = [newKey(), undefined];
  const server = createServer((request, response) => handle(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const issuer = `http://127.0.0.1:${port}`;

  const configuration = () => ({
    clients: [
      { client_id: client.id, client_secret: client.secret, redirect_uris: [...callbacks] },
      { client_id: 'agent', token_endpoint_auth_method: 'none', redirect_uris: [agentCallback] },
    ],
    clientDefaults: { id_token_signed_response_alg: 'ES256' },
    jwks: { keys: [key] },
    cookies: { keys: ['made-up key'] },
    pkce: { required: () => true },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    claims: { profile: ['preferred_username'], email: ['email', 'email_verified'], groups: ['groups'] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts[sub] }) }),
    extraTokenClaims: (_, { accountId }) => accounts[accountId],
    features: {
      devInteractions: { enabled: false },
      resourceIndicators: {
        useGrantedResource: () => true,
        getResourceServerInfo: (_, audience) => ({
          audience,
          scope: 'api',
          accessTokenFormat: 'jwt',
          jwt: { sign: { alg: 'ES256' } },
        }),
      },
    },
  });

  async function logIn(provider, request, response) {
    if (request.method === 'GET') return response.setHeader('Content-Type', 'text/html').end(loginPage);
    const accountId = new URLSearchParams(await text(request)).get('login');
    const { params } = await provider.interactionDetails(request, response);
    const grant = new provider.Grant({ accountId, clientId: params.client_id });
    grant.addOIDCScope(params.scope);
    if (params.resource) grant.addResourceScope(params.resource, 'api');
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, accountId ? result : { error: 'access_denied' });
  }

  function rebuild() {
    // It warns each time that it keeps its state in memory.
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    const provider = new Provider(issuer, configuration());
    warn.mockRestore();
    provider.use(async (ctx, next) => {
      await next();
      if (ctx.body?.id_token && self.replaceIdToken)
        ctx.body.id_token = await self.replaceIdToken(ctx.body.id_token);
    });
    const serve = provider.callback();
    handle = (request, response) =>
      request.url.startsWith('/interaction/') ? logIn(provider, request, response) : serve(request, response);
  }

  const self = {
    issuer,
    accounts,
    /** The options that make a server this provider's client. */
    options: { oidcIssuer: issuer, oidcClientId: client.id, oidcClientSecret: client.secret },
    /** Set it to change the ID tokens that the provider hands out. */
    replaceIdToken: undefined,
    /** Registers the redirect URI that the docs name for a server's root. */
    register(root) {
      callbacks.push(`${root}sign-in/callback`);
      rebuild();
    },
    rotateKeys() {
      key = newKey();
      rebuild();
    },
    sign: (claims, { typ, isForged } = {}) =>
      new SignJWT(claims)
        .setProtectedHeader({ alg: 'ES256', kid: key.kid, typ })
        .sign(isForged ? newKey() : { ...key }),
    /** The tokens that an agent's host gets for a resource, by the code flow. */
    async tokensFor(login, resource) {
      const verifier = randomUUID().repeat(2);
      const shared = { client_id: 'agent', redirect_uri: agentCallback };
      const query = new URLSearchParams({
        ...shared,
        resource,
        response_type: 'code',
        scope: 'openid api',
        code_challenge: hash('sha256', verifier, 'base64url'),
        code_challenge_method: 'S256',
      });
      const { url } = await userAgent(login).go(`${issuer}/auth?${query}`, (at) =>
        at.startsWith(agentCallback),
      );
      const code = new URL(url).searchParams.get('code');
      const grant = { ...shared, code, code_verifier: verifier, grant_type: 'authorization_code' };
      return (await fetch(`${issuer}/token`, { method: 'POST', body: new URLSearchParams(grant) })).json();
    },
    async stop() {
      const closed = once(server, 'close');
      server.close().closeAllConnections();
      await closed;
    },
    resume: () => once(server.listen(port, '127.0.0.1'), 'listening'),
  };
  rebuild();
  return self;
}

export const singleSignOnLink = async (root) =>
  (await new Client(root).follow('sign-in')).link('single-sign-on').href;
