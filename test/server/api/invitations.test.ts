import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { allOf } from '../../../server/model/paging.ts';
import { StoreError } from '../../../server/store/store.ts';
import { removeShells, shellOf } from '../../client/cli/shell.ts';
import { storeKinds } from '../../support/stores.ts';
import {
  namesIn,
  password,
  problemOf,
  request,
  signIn,
  startExample,
  startWorld,
} from '../../support/world.ts';

const invite = (world, values = {}) =>
  world.schema.follow('invitations').submit({ roles: ['editor_1'], ...values });

const open = (link, api?) => new Client(link, { token: api?.token, retries: 0 }).root();

const join = (link, name) => open(link).submit({ name, password });

async function rolesOf(world, user) {
  const held = await namesIn(world.schema.follow('assignments'));
  return held
    .filter((name) => name.startsWith(`${user}: `))
    .map((name) => name.slice(user.length + 2))
    .sort();
}

afterAll(removeShells);

describe('an invitation', () => {
  let world;
  beforeAll(async () => {
    world = await startExample();
    await world.admin.follow('roles').submit({ name: 'app' });
    await world.schema.submit({ readers: ['app'] }, { form: 'settings' });
  });

  it('gives its holder an account, a token and its roles, once', async () => {
    const made = await invite(world, { roles: ['editor_2', 'app'] });
    const { link } = made.data;
    expect((await world.schema.follow('invitations').find(made.data.id)).data.link).toBeUndefined();
    expect((await open(link)).data).toMatchObject({ schema: 'schema_a', roles: ['editor_2', 'app'] });

    const { token } = (await join(link, 'first guest')).data;
    expect((await new Client(world.url, { token }).follow('me')).data).toMatchObject({
      name: 'first guest',
      admin: false,
    });
    await signIn(world.url, 'first guest');
    expect(await rolesOf(world, 'first guest')).toEqual(['app', 'editor_2']);
    expect((await made.follow('self')).data.usedBy).toBe('first guest');
    expect(await namesIn(world.schema.follow('invitations'))).not.toContain('editor_2, app');
    const again = await request(undefined, link, { method: 'POST', json: { name: 'late', password } });
    expect(again.status).toBe(410);
  });

  it('is not used up by a taken name or a short password', async () => {
    const { link } = (await invite(world)).data;
    expect((await problemOf(join(link, 'admin'))).status).toBe(409);
    expect((await problemOf(open(link).submit({ name: 'hasty', password: 'short' }))).status).toBe(422);
    expect((await join(link, 'hasty')).status).toBe(201);
  });

  it('can be made at the root, for a name that its holder must keep', async () => {
    const values = { schema: 'schema_a', roles: 'editor_1,reviewer', name: 'expected' };
    const { link } = (await world.admin.follow('invitations').submit(values)).data;
    expect(await namesIn(world.admin.follow('invitations'))).toContain('expected');
    expect((await problemOf(join(link, 'another'))).status).toBe(422);
    await open(link).submit({ password });
    expect(await rolesOf(world, 'expected')).toEqual(['editor_1', 'reviewer']);
  });

  it('is printed by recension invite', async () => {
    const link = await shellOf(world.admin).ok('invite schema_a editor_1 app --name typed --lifetime 60');
    await join(link.trim(), 'typed');
    expect(await rolesOf(world, 'typed')).toEqual(['app', 'editor_1']);
    expect((await shellOf(world.editor1)('invite schema_a editor_1')).code).toBe(3);
  });

  it('gives its roles to somebody who is signed in', async () => {
    const { link } = (await invite(world, { roles: ['reviewer'] })).data;
    const page = await open(link, world.outsider);
    expect((await open(link)).form('accept')).toBeUndefined();
    expect((await request(undefined, page.form('accept').target, { method: 'POST' })).status).toBe(401);
    await page.submit({}, { form: 'accept' });
    expect(await rolesOf(world, 'outsider')).toEqual(['reviewer']);
    expect((await problemOf(join(link, 'late'))).status).toBe(410);
  });

  it('stops working when it is revoked or has expired', async () => {
    const [revoked, brief] = [await invite(world), await invite(world, { lifetime: 1 })];
    const page = await open(revoked.data.link);
    await revoked.submit({}, { form: 'delete' });
    expect((await problemOf(page.submit({ name: 'late', password }))).message).toMatch(/revoked/);
    await vi.waitUntil(() => Date.now() > Date.parse(brief.data.expires), 2000);
    expect((await problemOf(open(brief.data.link))).message).toMatch(/expired/);
    expect((await problemOf(open(`${brief.data.link}x`))).status).toBe(404);
    const listed = (await world.schema.follow('invitations')).embedded('item').map(({ data }) => data.id);
    expect(listed).toEqual([]);
  });

  it.each([
    [{ roles: ['nobody'] }, 422],
    [{ roles: [] }, 422],
    [{ roles: ['editor_1'], lifetime: 0 }, 422],
    [{ roles: ['editor_1'], name: 'admin' }, 409],
  ])('is refused for %j', async (json, status) => {
    const { url } = await world.schema.follow('invitations');
    expect((await request(world.admin, url, { method: 'POST', json })).status).toBe(status);
  });

  it('is seen and made only by administrators with a full token, and no limited token accepts one', async () => {
    const made = await invite(world);
    const list = await world.schema.follow('invitations');
    const tokenWith = async (limits) =>
      (
        await world.admin
          .follow('me')
          .follow('tokens')
          .submit({ name: 'limited', ...limits })
      ).data;
    const [narrow, readOnly] = [await tokenWith({ schema: 'schema_a' }), await tokenWith({ readOnly: true })];
    const accept = (await open(made.data.link, world.editor1)).form('accept').target;
    const statusesFor = async (api) =>
      (
        await Promise.all([
          request(api, list.url),
          request(api, made.url),
          request(api, list.url, { method: 'POST', json: { roles: ['reviewer'] } }),
          request(api, made.url, { method: 'DELETE' }),
        ])
      ).map(({ status }) => status);
    expect(await statusesFor(undefined)).toEqual([401, 401, 401, 401]);
    expect(await statusesFor(world.reviewer)).toEqual([404, 404, 404, 404]);
    expect(await statusesFor(narrow)).toEqual([404, 404, 404, 404]);
    expect(await statusesFor(readOnly)).toEqual([200, 200, 403, 403]);
    expect((await request(narrow, accept, { method: 'POST' })).status).toBe(403);
  });

  it('keeps its secret out of the store, the audit, the path and any Referer', async () => {
    const { link, id } = (await invite(world)).data;
    const [secret] = /rec_[\w-]+/.exec(new URL(link).search);
    const { headers } = await request(undefined, link, { headers: { Accept: 'text/html' } });
    const workbench = (await world.admin.root()).link('workbench').href;
    expect(headers.get('Location')).toBe(`${workbench}#/join/${secret}`);
    expect(headers.get('Referrer-Policy')).toBe('no-referrer');

    await join(link, 'discreet');
    const audit = await world.admin.follow('audit', { query: { limit: '100', sort: '-time' } });
    const events = audit.embedded('item').filter(({ data }) => data.subjectId === id);
    expect(events.map(({ data }) => data.type)).toEqual(['accepted', 'used', 'created']);
    const { invitations, log } = world.server.workspace.store;
    expect(audit.text + JSON.stringify([await allOf(invitations, {}), await allOf(log, {})])).not.toContain(
      secret,
    );
  });
});

describe.each(storeKinds)('accepting an invitation on %s', (kind) => {
  let world, other;
  beforeAll(async () => {
    const first = await startWorld({ kind, logLevel: 'silent' });
    world = { ...first, schema: await first.addSchema('schema_a') };
    other = await startWorld({ store: world.store });
  });
  const usersLike = async (prefix) =>
    (await namesIn(world.admin.follow('users'))).filter((name) => name.startsWith(prefix));

  it('has one winner among newcomers and users on two servers', async () => {
    for (const round of [0, 1]) {
      const user = await world.addUser(`known ${round}`);
      const { link } = (await invite(world)).data;
      const elsewhere = link.replace(world.url, other.url);
      const pages = await Promise.all([link, elsewhere, link, elsewhere].map((url) => open(url, user)));
      const uses = pages.map((page, index) =>
        index < round * 2
          ? page.submit({}, { form: 'accept' })
          : page.submit({ name: `racer ${round}.${index}`, password }),
      );
      const winners = (await Promise.allSettled(uses)).filter(({ status }) => status === 'fulfilled');
      expect(winners).toHaveLength(1);
      const newcomers = await usersLike(`racer ${round}`);
      const roles = await Promise.all([`known ${round}`, ...newcomers].map((name) => rolesOf(world, name)));
      expect(roles).toEqual(newcomers.length > 0 ? [[], ['editor_1']] : [['editor_1']]);
    }
  });

  async function failAt(table, name) {
    const { link } = (await invite(world)).data;
    const outage = new StoreError('unreachable', 'A made-up outage.');
    const insert = vi.spyOn(world.server.workspace.store[table], 'insert').mockRejectedValueOnce(outage);
    expect((await problemOf(join(link, name))).status).toBe(503);
    insert.mockRestore();
    return link.replace(world.url, other.url);
  }

  it('leaves the link working if it stops before the user exists', async () => {
    await join(await failAt('users', 'early 1'), 'early 2');
    expect(await usersLike('early')).toEqual(['early 2']);
    expect(await rolesOf(world, 'early 2')).toEqual(['editor_1']);
  });

  it('is finished at the next sign-in if it stops before the roles are given', async () => {
    const link = await failAt('assignments', 'midway 1');
    await signIn(other.url, 'midway 1');
    expect(await rolesOf(world, 'midway 1')).toEqual(['editor_1']);
    expect((await problemOf(join(link, 'midway 2'))).status).toBe(410);
  });
});
