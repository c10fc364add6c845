import { hash } from 'node:crypto';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { createRecension } from '../../../server/index.ts';
import { resetPassword } from '../../../server/reset-password.ts';
import { serve } from '../../../server/serve.ts';
import { removeShells, shell } from '../../client/cli/shell.ts';
import { send } from '../../support/http.ts';
import { describeWithNginx, startNginx } from '../../support/nginx.ts';
import { singleSignOnLink, startProvider, userAgent } from '../../support/oidc.ts';
import { freePort } from '../../support/ports.ts';
import { startServer as startProcess } from '../../support/process.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { namesIn, password, problemOf, request, signIn, startWorld } from '../../support/world.ts';

const rules = {
  oidcJoin: ['group:staff', 'domain:example.org', 'subject:guest'],
  oidcAdminGroups: ['it'],
  oidcRoles: ['cn=editors,ou=teams=notes/editor_1', 'leads=notes/reviewer', 'leads=absent/reviewer'],
  logLevel: 'silent',
};
const editors = 'cn=editors,ou=teams';

let provider, world, schema;
beforeAll(async () => {
  provider = await startProvider();
  world = await startServer();
  schema = await world.addSchema('notes');
});
afterAll(() => Promise.all([provider.stop(), removeShells()]));

async function startServer(options = {}) {
  const started = await startWorld({ ...provider.options, ...rules, ...options });
  provider.register(started.url);
  return started;
}

/** Signs in at the provider, and stops before the browser comes back. */
async function begin(subject, claims = { groups: ['staff'] }, { url } = world) {
  provider.accounts[subject] = claims;
  const browser = userAgent(subject);
  const back = await browser.go(await singleSignOnLink(url), (at) => at.startsWith(`${url}sign-in/callback`));
  return { browser, callback: back.url };
}

/** The whole sign-in. It gives the last status, and the user's client if there is one. */
async function signOn(subject, claims?, where = world) {
  const { browser, callback } = await begin(subject, claims, where);
  const { status } = await browser.go(callback);
  const token = browser.cookies.get('recension');
  const api = token && Object.assign(new Client(where.url, { token, retries: 0 }), { token });
  return { status, api, me: api && (await api.follow('me')).data };
}

const rolesOf = async (name) =>
  (await namesIn(schema.follow('assignments')))
    .filter((held) => held.startsWith(`${name}: `))
    .map((held) => held.split(': ')[1])
    .sort();

describe('a user of single sign-on', () => {
  it('is their issuer and subject, whatever name they bring', async () => {
    const claims = { groups: ['staff'], preferred_username: 'admin' };
    const { me } = await signOn('one', claims);
    expect(me).toMatchObject({ name: 'admin (2)', admin: false, issuer: provider.issuer, subject: 'one' });
    expect((await signOn('two', claims)).me.name).toBe('admin (3)');
    expect((await signOn('one', { ...claims, preferred_username: 'renamed' })).me.id).toBe(me.id);
    expect((await signOn('dots', { ...claims, preferred_username: '..' })).me.name).toBe('user');
  });

  it.each([
    ['guest', {}, 200],
    ['verified', { email: 'a@Example.org', email_verified: true }, 200],
    ['unverified', { email: 'b@example.org' }, 403],
    ['lookalike', { email: 'c@not-example.org', email_verified: true }, 403],
    ['stranger', { groups: ['it'] }, 403],
  ])('comes in only by a rule: %s', async (subject, claims, status) => {
    const users = async () => (await namesIn(world.admin.follow('users'))).length;
    const before = await users();
    expect((await signOn(subject, claims)).status).toBe(status);
    expect(await users()).toBe(before + (status === 200 ? 1 : 0));
  });

  it('is refused unless the operator has said who may join', async () => {
    const closed = await startServer({ oidcJoin: undefined });
    expect(await signOn('hopeful', { groups: ['staff', 'it'] }, closed)).toEqual({ status: 403 });
  });

  it('gets rights from groups, and loses those with them, but not what was given by hand', async () => {
    const first = await signOn('lead', { groups: ['staff', 'it', 'leads', editors] });
    expect([first.me.admin, await rolesOf('lead')]).toEqual([true, ['editor_1', 'reviewer']]);
    for (const role of ['editor_1', 'editor_2'])
      await schema.follow('assignments').submit({ user: 'lead', role });
    await world.admin.follow('users').find('lead').submit({ name: 'former lead' });

    expect((await signOn('lead')).me.admin).toBe(false);
    expect(await rolesOf('former lead')).toEqual(['editor_1', 'editor_2']);
    expect((await first.api.follow('me')).data.admin).toBe(false);

    await world.admin.follow('users').find('former lead').submit({ admin: true });
    await signOn('lead', { groups: ['staff', 'it', 'leads'] });
    expect(await rolesOf('former lead')).toContain('reviewer');
    expect((await signOn('lead')).me.admin).toBe(true);
  });

  it('loses what groups gave when they may no longer join', async () => {
    const { api } = await signOn('leaver', { groups: ['staff', 'it', 'leads'] });
    expect((await signOn('leaver', { groups: ['it', 'leads'] })).status).toBe(403);
    expect([(await api.follow('me')).data.admin, await rolesOf('leaver')]).toEqual([false, []]);
  });

  it('has no password, and stays out once disabled', async () => {
    await signOn('idle');
    const user = await world.admin.follow('users').find('idle');
    expect(user.form('password')).toBeUndefined();
    expect((await problemOf(signIn(world.url, 'idle'))).status).toBe(401);
    await user.submit({ disabled: true });
    expect(await signOn('idle')).toEqual({ status: 403 });
  });
});

describe('the way back from the provider', () => {
  it('refuses a wrong state, and another browser', async () => {
    const { browser, callback } = await begin('careful');
    expect((await browser.get(callback.replace('state=', 'state=x'))).status).toBe(400);
    const other = await begin('other');
    expect((await other.browser.get(callback)).status).toBe(400);
    const stolen = new URL(other.callback);
    stolen.searchParams.set('code', new URL(callback).searchParams.get('code'));
    expect((await other.browser.get(stolen.href)).status).toBe(403);
    expect([browser, other.browser].map(({ cookies }) => cookies.has('recension'))).toEqual([false, false]);
  });

  it('refuses a replayed code, even with the cookie of its sign-in', async () => {
    const { browser, callback } = await begin('replayer');
    const Cookie = [...browser.cookies].map((pair) => pair.join('=')).join('; ');
    expect((await browser.get(callback)).status).toBe(303);
    expect((await browser.get(callback)).status).toBe(400);
    const replayed = await send(null, callback, { headers: { Cookie } });
    expect([replayed.status, replayed.headers['set-cookie']]).toEqual([403, undefined]);
  });

  it.each([
    ['as it was', {}, false, 200],
    ['for another audience', { aud: 'agent' }, false, 403],
    ['of another issuer', { iss: 'https://other.example' }, false, 403],
    ['with another nonce', { nonce: 'other' }, false, 403],
    ['signed by another key', {}, true, 403],
  ])('weighs an ID token %s', async (_, changes, isForged, status) => {
    provider.replaceIdToken = (jwt) => provider.sign({ ...decodeJwt(jwt), ...changes }, { isForged });
    onTestFinished(() => (provider.replaceIdToken = undefined));
    expect((await signOn('bearer of tokens')).status).toBe(status);
  });

  it('works as soon as the provider has rotated its keys', async () => {
    await signOn('steady');
    provider.rotateKeys();
    expect((await signOn('steady')).status).toBe(200);
  });

  it('leads only to pages of this server', async () => {
    const start = await singleSignOnLink(world.url);
    const { url: page } = await world.admin.follow('roles');
    provider.accounts.walker = { groups: ['staff'] };
    expect((await userAgent('walker').go(`${start}?next=${encodeURIComponent(page)}`)).url).toBe(page);
    const root = world.url.slice(0, -1);
    const elsewhere = ['https://other.example/', '//other.example', `${root}@other.example/`, `${root}0/`];
    const queries = [...elsewhere.map((next) => ({ next })), { port: '80@other.example', challenge: 'x' }];
    for (const query of queries) {
      const { status, headers } = await send(null, `${start}?${new URLSearchParams(query)}`);
      expect([status, headers.location], JSON.stringify(query)).toEqual([400, undefined]);
    }
  });

  it.each(storeKinds)('may reach another server, and makes one user of two sign-ins, on %s', async (kind) => {
    const first = await startServer({ kind });
    const second = await startServer({ store: first.store });
    const attempts = [await begin('twice', undefined, first), await begin('twice', undefined, first)];
    // Each server is told the first one's host, as a load balancer would.
    const headers = { Host: new URL(first.url).host };
    const replies = await Promise.all(
      attempts.map(({ browser, callback }, index) =>
        browser.get(callback.replace(first.url, [first, second][index].url), { headers }),
      ),
    );
    expect(replies.map(({ status }) => status)).toEqual([303, 303]);
    expect(await namesIn(first.admin.follow('users'))).toEqual(['admin', 'twice']);
  });
});

it('takes its options as flags, and finishes on one process what began on another', async () => {
  const flags = [
    '--store',
    await freshLocation('sqlite'),
    '--passwords',
    'false',
    '--oidc-issuer',
    provider.issuer,
  ];
  flags.push('--oidc-client-id', 'recension', '--oidc-join', 'subject:a, group:all staff');
  flags.push('--oidc-admin-groups', JSON.stringify([editors]));
  const env = { RECENSION_OIDC_CLIENT_SECRET: provider.options.oidcClientSecret };
  const first = await startProcess(flags, { env });
  onTestFinished(() => first.kill());
  const second = await startProcess([...flags, '--public-url', first.url], { env });
  onTestFinished(() => second.kill());
  provider.register(first.url);

  const { browser, callback } = await begin('operator', { groups: ['all staff', editors] }, first);
  await browser.get(callback.replace(first.url, second.url));
  const api = new Client(first.url, { token: browser.cookies.get('recension') });
  expect((await api.follow('me')).data).toMatchObject({ name: 'operator', admin: true });
  expect((await api.follow('sign-in')).form()).toBeUndefined();
});

it('starts and serves others while the provider is down, and recovers', async () => {
  const { api } = await signOn('early');
  const halfway = await begin('halfway');
  await provider.stop();
  const late = await startServer();
  try {
    for (const { url } of [world, late]) {
      const { status, headers, text } = await send(null, await singleSignOnLink(url));
      expect([status, headers['retry-after']]).toEqual([503, '5']);
      expect(JSON.parse(text).title).toBe('The sign-in provider cannot be reached');
    }
    expect((await halfway.browser.get(halfway.callback)).status).toBe(503);
    expect((await api.follow('me')).data.name).toBe('early');
  } finally {
    await provider.resume();
  }
  expect((await signOn('early', undefined, late)).status).toBe(200);
});

describe('recension sign-in', () => {
  async function signInAs(subject) {
    const [recension, seen] = [shell(), {}];
    const running = recension(['sign-in', world.url], { seen });
    await userAgent(subject).go(await vi.waitUntil(() => /^http\S+/m.exec(seen.err)?.[0], 10_000));
    return { recension, ...(await running) };
  }

  it('gets its token through the browser', async () => {
    provider.accounts.typist = { groups: ['staff'] };
    const { recension, code, out } = await signInAs('typist');
    expect([code, out]).toEqual([0, `Signed in to ${world.url} as typist.\n`]);
    expect(await recension.ok('whoami')).toMatch(/^typist/);
  });

  it('says why it was refused', async () => {
    expect(await signInAs('nobody')).toMatchObject({
      code: 3,
      err: expect.stringContaining('does not admit'),
    });
  });

  it('has a code that is no token, and works once, with its verifier', async () => {
    const verifier = 'made-up verifier';
    const query = new URLSearchParams({ port: '4567', challenge: hash('sha256', verifier, 'base64url') });
    const browser = userAgent('typist');
    const start = `${await singleSignOnLink(world.url)}?${query}`;
    const { url } = await browser.go(start, (at) => at.startsWith('http://127.0.0.1:4567/'));
    const code = new URL(url).searchParams.get('code');
    const redeem = (proof) =>
      new Client(world.url).follow('sign-in').submit({ code, verifier: proof }, { form: 'redeem' });
    expect(browser.cookies.has('recension')).toBe(false);
    expect((await request({ token: code }, world.url)).status).toBe(401);
    expect((await problemOf(redeem('another'))).status).toBe(401);
    const outcomes = await Promise.allSettled([redeem(verifier), redeem(verifier)]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });
});

it('can turn passwords off, until the command on the server lets an administrator back in', async () => {
  const before = await startServer();
  await before.addUser('local');
  const server = await serve({
    port: 0,
    store: before.store,
    ...provider.options,
    ...rules,
    passwords: false,
  });
  onTestFinished(() => server.close());
  const page = await new Client(server.url).follow('sign-in');
  const statusOf = async (name) =>
    (await request(undefined, page.url, { method: 'POST', json: { name, password } })).status;
  const basic = { headers: { Authorization: `Basic ${btoa(`admin:${password}`)}` } };
  expect([page.form(), await statusOf('admin')]).toEqual([undefined, 401]);
  expect((await request(undefined, server.url, basic)).status).toBe(401);

  const admin = new Client(server.url, { token: before.admin.token });
  expect((await admin.follow('users')).form()).toBeUndefined();
  await admin.follow('schemas').submit({ name: 'notes', content: {} });
  const { link } = (await admin.follow('invitations').submit({ schema: 'notes', roles: 'editor_1' })).data;
  expect((await request(undefined, link, { method: 'POST', json: { name: 'new', password } })).status).toBe(
    403,
  );

  await resetPassword(before.store, 'admin', password);
  expect([await statusOf('admin'), await statusOf('local')]).toEqual([201, 401]);
  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 61 * 60_000);
  onTestFinished(() => later.mockRestore());
  expect(await statusOf('admin')).toBe(401);
});

it.each([
  [{ oidcIssuer: 'http://provider.example' }, /must start with https/],
  [{ oidcClientId: undefined }, /needs an OIDC client id/],
  [{ oidcJoin: ['staff'] }, /does not say who may join/],
  [{ oidcRoles: ['staff=editor_1'] }, /GROUP=SCHEMA\/ROLE/],
  [{ oidcAudiences: ['recension'] }, /cannot be an audience/],
  [{ oidcIssuer: undefined, passwords: false }, /only with an OIDC issuer/],
])('does not start with %j', async (options, message) => {
  const store = await freshLocation('sqlite');
  await expect(createRecension({ store, ...provider.options, ...options })).rejects.toThrow(message);
});

describe("a provider's access token", () => {
  const statusWith = async (token, headers?) => (await send({ token }, world.url, { headers })).status;

  it('signs its holder in by the same rules, and can be revoked', async () => {
    provider.accounts.robot = { groups: ['staff', 'leads'] };
    const { access_token: token } = await provider.tokensFor('robot', world.url);
    const me = await new Client(world.url, { token }).follow('me');
    expect([me.data.subject, await rolesOf('robot')]).toEqual(['robot', ['reviewer']]);
    expect((await signOn('robot')).me.id).toBe(me.data.id);
    expect([await statusWith(token), await rolesOf('robot')]).toEqual([200, []]);
    await me.follow('tokens').find('access token').submit({}, { form: 'delete' });
    expect(await statusWith(token)).toBe(401);
    expect(await statusWith((await provider.tokensFor('nobody', world.url)).access_token)).toBe(401);
  });

  it("is refused if it is an ID token or another server's, whatever Host says", async () => {
    const tokens = await provider.tokensFor('guest', 'http://other.example/');
    expect(await statusWith(tokens.id_token)).toBe(401);
    expect(await statusWith(tokens.access_token)).toBe(401);
    expect(await statusWith(tokens.access_token, { Host: 'other.example' })).toBe(401);
  });

  it.each([
    ['that is marked as one', {}, { typ: 'at+jwt' }, 200],
    ['that has only a scope to show it', { scp: 'api' }, { typ: 'JWT' }, 200],
    ['that could be an ID token', { nonce: 'n' }, {}, 401],
    ['that has expired', { exp: Math.floor(Date.now() / 1000) - 1 }, { typ: 'at+jwt' }, 401],
    ['that never expires', { exp: undefined }, { typ: 'at+jwt' }, 401],
    ['of another issuer', { iss: 'https://other.example' }, { typ: 'at+jwt' }, 401],
    ['that is bound to a key', { cnf: { jkt: 'made-up' } }, { typ: 'at+jwt' }, 401],
    ['that is forged', {}, { typ: 'at+jwt', isForged: true }, 401],
  ])('is weighed as one %s', async (_, changes, header, status) => {
    const claims = { iss: provider.issuer, sub: 'guest', aud: world.url.slice(0, -1), exp: 4e9, ...changes };
    expect(await statusWith(await provider.sign(claims, header))).toBe(status);
  });
});

describeWithNginx('behind nginx, with TLS and a prefix', () => {
  it('comes back signed in, within the prefix', async () => {
    const port = await freePort();
    const root = `https://127.0.0.1:${port}/tools/recension/`;
    const options = { publicUrl: root, trustProxy: ['loopback'], layout: 'opaque', passwordCost: 4 };
    const store = await freshLocation('sqlite');
    const server = await serve({ port: 0, store, ...provider.options, ...rules, ...options });
    const nginx = await startNginx(port, new URL(server.url).host);
    onTestFinished(() => Promise.all([nginx.stop(), server.close()]));
    provider.register(root);

    const browser = userAgent('guest', nginx);
    const hrefOf = ({ text }, relation) => JSON.parse(text)._links[relation].href;
    const start = hrefOf(
      await browser.go(hrefOf(await browser.go(root), 'rec:sign-in')),
      'rec:single-sign-on',
    );
    const [attempt] = (await browser.get(start)).headers['set-cookie'];
    expect(attempt).toMatch(/; Path=\/tools\/recension;.*; HttpOnly; SameSite=Lax; Secure$/);
    const end = await browser.go(`${start}?next=${encodeURIComponent(`${root}?_=${'x'.repeat(1400)}`)}`);
    expect(JSON.parse((await browser.go(hrefOf(end, 'rec:me'))).text).subject).toBe('guest');
    expect((await browser.get(`${start}?next=${encodeURIComponent(`${root}../other/`)}`)).status).toBe(400);
  });
});
