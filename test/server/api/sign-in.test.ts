import { readFile } from 'node:fs/promises';
import { setTimeout as wait } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { namesIn, password, problemOf, request, signIn, startExample } from '../../support/world.ts';

let world;
beforeAll(async () => {
  world = await startExample();
});

it('names Bearer and Basic in a 401, which links to the sign-in', async () => {
  const problem = await problemOf(new Client(world.url).open(world.schema.url));
  expect(problem.status).toBe(401);
  expect((await request(null, world.schema.url)).headers.get('WWW-Authenticate')).toMatch(
    /^Bearer .*, Basic /,
  );
  expect((await problem.follow('sign-in').submit({ name: 'admin', password })).data.token).toBeTypeOf(
    'string',
  );
});

it('takes Basic, and says the same of a wrong name as of a wrong password', async () => {
  const me = (name, secret) => new Client(world.url, { basic: { name, password: secret } }).follow('me');
  expect((await me('first editor', password)).data.name).toBe('first editor');
  const [wrongName, wrongPassword] = [
    await problemOf(me('nobody', password)),
    await problemOf(me('admin', 'guess')),
  ];
  expect([wrongName.status, wrongName.detail]).toEqual([401, wrongPassword.detail]);
});

it('names, lists and revokes tokens, and stores neither them nor passwords', async () => {
  const tokens = world.editor1.follow('me').follow('tokens');
  const made = await tokens.submit({ name: 'laptop' });
  const laptop = new Client(world.url, { token: made.data.token });
  expect(await namesIn(laptop.follow('me').follow('tokens'))).toEqual(['sign-in', 'laptop']);
  expect((await tokens.find('laptop')).text).not.toContain(made.data.token);
  expect((await request(world.editor2, made.url)).status).toBe(404);

  const stored = Buffer.concat([await readFile(world.store), await readFile(`${world.store}-wal`)]);
  expect([stored.includes('laptop'), stored.includes(made.data.token), stored.includes(password)]).toEqual([
    true,
    false,
    false,
  ]);
  await made.submit({}, { form: 'delete' });
  expect((await problemOf(laptop.root())).status).toBe(401);
});

it('lets a token expire', async () => {
  const made = await world.editor2.follow('me').follow('tokens').submit({ name: 'brief', lifetime: '1' });
  await wait(Date.parse(made.data.expires) - Date.now() + 10);
  const problem = await problemOf(new Client(world.url, { token: made.data.token }).root());
  expect((await problem.follow('sign-in')).form()).toBeDefined();
});

it('lets users change their own password, which signs out their other tokens', async () => {
  const [here, elsewhere] = [await world.addUser('changer'), await signIn(world.url, 'changer')];
  const change = (values) => here.follow('me').submit(values, { form: 'password' });
  expect((await problemOf(change({ current: 'guess', password: 'a new password' }))).errors).toMatchObject([
    { field: 'current' },
  ]);
  await change({ current: password, password: 'a new password' });
  expect((await problemOf(signIn(world.url, 'changer'))).status).toBe(401);
  expect((await problemOf(elsewhere.root())).status).toBe(401);
  expect((await (await signIn(world.url, 'changer', 'a new password')).follow('me')).url).toBe(
    (await here.follow('me')).url,
  );
});

it("shows only other users' names", async () => {
  const other = await world.editor1.follow('users').find('admin');
  expect([Object.keys(other.data), other.form('password'), other.has('tokens')]).toEqual([
    ['id', 'name'],
    undefined,
    false,
  ]);
  expect((await problemOf(other.put({ admin: false }))).status).toBe(403);
});

it('keeps a cookie from scripts, and refuses it from other sites', async () => {
  const { url } = await world.admin.follow('sign-in');
  const reply = await request(null, url, { method: 'POST', json: { name: 'admin', password, cookie: true } });
  expect(await reply.json()).not.toHaveProperty('token');
  expect(reply.headers.get('Set-Cookie')).toMatch(/HttpOnly; SameSite=Lax/);
  const Cookie = reply.headers.get('Set-Cookie').split(';')[0];
  const roles = await world.admin.follow('roles');
  const addRole = (Origin) =>
    request(null, roles.url, { method: 'POST', json: { name: 'by cookie' }, headers: { Cookie, Origin } });
  expect((await addRole('http://other.example')).status).toBe(403);
  expect((await addRole(new URL(world.url).origin)).status).toBe(201);
  await request(null, url, { method: 'DELETE', headers: { Cookie } });
  expect((await request(null, roles.url, { headers: { Cookie } })).status).toBe(401);
});

it('answers 401 to each mistyped password up to the allowance, and then 429 with a real wait', async () => {
  await world.addUser('clumsy');
  const { url } = await world.admin.follow('sign-in');
  const answers = [];
  for (let count = 0; count < 11; count++) {
    const reply = await request(null, url, {
      method: 'POST',
      json: { name: 'clumsy', password: 'mistyped' },
    });
    answers.push([reply.status, reply.headers.get('Retry-After')]);
  }
  expect(answers).toEqual([...Array(10).fill([401, null]), [429, '1']]);
});

describe("behind a proxy's own gate", () => {
  const basic = (name, secret) => `Basic ${btoa(`${name}:${secret}`)}`;
  const cookieOf = ({ token }) => `recension=${token}`;
  async function whoIs(headers) {
    const { href } = (await world.admin.root()).link('me');
    const reply = await request(null, href, { headers, redirect: 'follow' });
    return reply.ok ? (await reply.json()).name : reply.status;
  }

  it.each([
    basic('gate', 'open sesame'),
    basic('reviewer', 'open sesame'),
    'Negotiate abc',
    'Digest a="b", c="d"',
  ])('the cookie signs in despite %s, which alone does not', async (Authorization) => {
    expect(await whoIs({ Authorization, Cookie: cookieOf(world.reviewer) })).toBe('reviewer');
    expect(await whoIs({ Authorization, Cookie: 'recension=unknown' })).toBe(401);
  });

  it("the gate's password does not use up the allowance of a user with the gate's name", async () => {
    await world.addUser('staff');
    const Authorization = basic('staff', 'open sesame');
    for (let count = 0; count < 12; count++) {
      expect(await whoIs({ Authorization, Cookie: cookieOf(world.reviewer) })).toBe('reviewer');
      const root = await request(null, world.url, {
        headers: { Authorization, 'Sec-Fetch-Site': 'same-origin' },
      });
      expect((await root.json())._links).toHaveProperty(['rec:sign-in']);
      expect(root.status).toBe(200);
    }
    expect((await problemOf(signIn(world.url, 'staff', 'mistyped'))).status).toBe(401);
  });

  it('a right password still wins over the cookie, and a wrong token does not give way to it', async () => {
    const Cookie = cookieOf(world.reviewer);
    expect(await whoIs({ Authorization: basic('outsider', password), Cookie })).toBe('outsider');
    expect(await whoIs({ Authorization: 'Bearer unknown', Cookie })).toBe(401);
  });
});
