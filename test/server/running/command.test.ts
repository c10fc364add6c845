import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { setTimeout as wait } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { begin, send } from '../../support/http.ts';
import { launch, run, startServer } from '../../support/process.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { openStream } from '../../support/streams.ts';
import { password, problemOf, signIn, startWorld } from '../../support/world.ts';

async function start(args, env) {
  const server = await startServer(args, { env });
  onTestFinished(() => server.kill());
  return server;
}

async function listener(onConnection) {
  const server = createServer(onConnection).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return String(server.address().port);
}

const logOf = ({ stderr }) =>
  stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const oneLine = (words) => ({
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^error: .*${words}.*\n$`)),
});

it.each([
  [['--port', 'eighty'], {}, 'A port is a number'],
  [['--colour'], {}, 'unknown option'],
  [['--trust-proxy', 'everyone'], {}, 'Give addresses'],
  [[], { RECENSION_DEMO: 'perhaps' }, 'RECENSION_DEMO.*true or false'],
  [[], { RECENSION_ORIGINS: '*' }, 'RECENSION_ORIGINS.*An origin is'],
  [[], { RECENSION_PUBLIC_URL: 'example.org' }, 'RECENSION_PUBLIC_URL.*http://'],
])('refuses %j %j in one line', async (args, env, words) => {
  expect(await run(['serve', ...args], { env })).toMatchObject({ code: 2, ...oneLine(words) });
});

it('says in one line that the port is in use, before it makes a store', async () => {
  const [port, store] = [await listener(), await freshLocation('sqlite')];
  expect(await run(['serve', '--port', port, '--store', store])).toMatchObject({
    code: 1,
    ...oneLine(`${port}.*in use`),
  });
  expect(existsSync(store)).toBe(false);
});

it('says in one line that the file cannot be written', async () => {
  const file = await freshLocation('sqlite');
  await writeFile(file, '');
  expect(await run(['serve', '--port', '0', '--store', `${file}/below`])).toMatchObject({
    code: 1,
    ...oneLine('below'),
  });
});

it("keeps the MongoDB URI's password to itself", async () => {
  const store = `mongodb://someone:made-up-secret@127.0.0.1:${await listener((socket) => socket.destroy())}/`;
  const outcome = await run(['serve', '--port', '0'], { env: { RECENSION_STORE: store } });
  expect(outcome).toMatchObject({ code: 1, ...oneLine('MongoDB') });
  expect(outcome.stderr).not.toContain('made-up-secret');
});

it('tells where and how to sign in to the demo, also on a second start', async () => {
  const store = await freshLocation('sqlite');
  const first = await start(['--store', store, '--demo']);
  const [, secret] =
    /^sign in as admin with the password (\S+)\n.*editor_1.*\nopen http.*\nlistening on \S+\n$/.exec(
      first.output.stdout,
    );
  await signIn(first.url, 'editor_1', secret);
  expect(logOf(await first.kill('SIGINT')).map(({ msg }) => msg)).toEqual(['started', 'stopping', 'stopped']);
  const { output } = await start(['--store', store], { RECENSION_DEMO: '1' });
  expect(output.stdout).toMatch(
    /first start.*\n.*reset-password.*\n.*editor_1.*\nopen http.*\nlistening on \S+\n$/,
  );
});

it('finishes a request in flight on SIGTERM, ends streams and exits with 0, having logged no secret', async () => {
  const env = { RECENSION_ADMIN_PASSWORD: password, RECENSION_DEMO: 'false', RECENSION_LOG_LEVEL: 'debug' };
  const server = await start(['--store', await freshLocation('sqlite')], env);
  const admin = await signIn(server.url, 'admin');
  expect((await admin.follow('schemas')).embedded('item')).toEqual([]);
  const stream = await openStream(admin);
  const headers = { 'Content-Type': 'application/json', 'X-Request-Id': 'in-flight', Expect: '100-continue' };
  const { outgoing, reply } = begin(admin, `${(await admin.follow('roles')).url}?secret=${admin.token}`, {
    method: 'POST',
    headers,
  });
  await once(outgoing, 'continue');

  server.child.kill('SIGTERM');
  await vi.waitUntil(() => stream.hasEnded, 15_000);
  outgoing.end('{"name":"late"}');
  expect(await reply).toMatchObject({
    status: 201,
    headers: { connection: 'close', 'x-request-id': 'in-flight' },
  });
  const outcome = await server.ended;
  expect(outcome).toMatchObject({ code: 0, stdout: `listening on ${server.url}\n` });
  expect(logOf(outcome)).toContainEqual(
    expect.objectContaining({ requestId: 'in-flight', method: 'POST', status: 201 }),
  );
  expect([password, admin.token, 'secret='].filter((secret) => outcome.stderr.includes(secret))).toEqual([]);
});

it('resets a lost password while the server runs, and revokes its tokens', async () => {
  const { url, store, admin } = await startWorld();
  const { stdout } = await run(['reset-password', '--store', store]);
  await wait(1000);
  expect((await problemOf(admin.root())).status).toBe(401);
  await signIn(url, 'admin', /password (\S+)/.exec(stdout)[1]);

  const chosen = await launch(['reset-password', 'admin', '--stdin'], { env: { RECENSION_STORE: store } });
  chosen.child.stdin.end('a chosen password\n');
  expect((await chosen.ended).stdout).not.toContain('chosen');
  await wait(1000);
  await signIn(url, 'admin', 'a chosen password');
  expect(await run(['reset-password', 'nobody', '--store', store])).toMatchObject(oneLine('no user'));
  expect(await run(['reset-password', '--store', `${store}.typo`])).toMatchObject(oneLine('no store'));
});

it.runIf(storeKinds.includes('mongo'))(
  'is alive but not ready during an outage, and logs it once',
  async () => {
    const store = new URL(await freshLocation('mongo'));
    const [sockets, target] = [[], Number(store.port)];
    let isUp = true;
    store.port = await listener((socket) => {
      if (!isUp) return socket.destroy();
      const onward = connect(target, '127.0.0.1');
      for (const end of [socket, onward]) sockets.push(end.on('error', () => undefined));
      socket.pipe(onward).pipe(socket);
    });
    const server = await start(['--store', `${store}?directConnection=true`], {
      RECENSION_ADMIN_PASSWORD: password,
    });
    const admin = await signIn(server.url, 'admin');
    const root = await admin.root();
    const statusOf = async (relation) => (await send(admin, root.link(relation).href)).status;

    isUp = false;
    for (const socket of sockets) socket.destroy();
    expect(new Set(await Promise.all(Array.from({ length: 20 }, () => statusOf('schemas'))))).toEqual(
      new Set([503]),
    );
    expect([await statusOf('health'), await statusOf('readiness')]).toEqual([200, 503]);
    isUp = true;
    await vi.waitUntil(async () => (await statusOf('readiness')) === 200, 20_000);
    expect(logOf(server.output).filter(({ level }) => level === 'error')).toHaveLength(1);
  },
);
