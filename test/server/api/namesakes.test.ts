import { beforeAll, describe, expect, it } from 'vitest';
import { addDocument, password, problemOf, request, startExample } from '../../support/world.ts';

let world;
let count = 0;
beforeAll(async () => {
  world = await startExample({ layout: 'nested' });
});

const add = {
  document: (name) => addDocument(world.schema, name, { x: 1, y: true }),
  schema: (name) => world.addSchema(name),
  role: (name) => world.admin.follow('roles').submit({ name }),
  user: (name) => world.admin.follow('users').submit({ name, password }),
};

const itself = (owner) => owner;
const assign = (place, user, role) => place.follow('assignments').submit({ user, role });

async function lineOfRole(role) {
  const roles = [role.data.name, 'reviewer'];
  const schema = await world.admin.follow('schemas').find('schema_b');
  await schema.put({ roles: [...new Set([...schema.data.roles, ...roles])] });
  return (await world.otherDocument.refresh()).follow('lines').find(role.data.name);
}

describe.each([
  ['a document', 'document', itself, ['default', 'delete', 'purge']],
  ['a schema', 'schema', itself, ['settings', 'delete']],
  ['a role', 'role', itself, ['default', 'delete']],
  ['a user', 'user', itself, ['default', 'password', 'delete']],
  ["a document's line", 'document', (document) => document.follow('lines').find('editor_1'), ['delete']],
  ["a role's line", 'role', lineOfRole, ['delete']],
  ["a user's assignment", 'user', (user) => assign(world.schema, user.data.name, 'editor_1'), ['delete']],
  ["a document's assignment", 'document', (document) => assign(document, 'outsider', 'editor_1'), ['delete']],
  ["a user's preferences", 'user', (user) => user.follow('settings'), ['default', 'reset']],
  [
    'one preference',
    'user',
    (user) => user.follow('settings').follow('item', { name: 'pageSize' }),
    ['default'],
  ],
])('%s whose URI has passed to a namesake', (_, kind, reach, forms) => {
  let old, namesake;
  beforeAll(async () => {
    const name = `namesake ${++count}`;
    const first = await add[kind](name);
    old = await (await reach(first)).refresh();
    await first.put({ name: `${name}, renamed` });
    namesake = await (await reach(await add[kind](name))).refresh();
    expect(namesake.url).toBe(old.url);
  });

  it.each(forms)('has its old form “%s” refused, with or without the old tag', async (form) => {
    for (const ifMatch of [old.etag, false]) {
      const values = form === 'password' ? { password: 'another password' } : {};
      expect((await problemOf(old.submit(values, { form, ifMatch }))).status).toBe(412);
    }
    expect((await namesake.refresh()).etag).toBe(namesake.etag);
  });

  it('has its old tag refused without the form, and takes a request that has neither', async () => {
    const { target, method } = old.form(forms.at(-1));
    const send = (headers) => request(world.admin, target, { method, headers, json: { value: 5 } });
    expect((await send({ 'If-Match': old.etag })).status).toBe(412);
    expect((await send({})).status).not.toBe(412);
  });
});

it("refuses a save in the line of a role's namesake, though both lines are at initial", async () => {
  const role = await add.role('labeller');
  const old = await (await lineOfRole(role)).refresh();
  const [merge, next] = [await old.follow('merge'), await old.follow('next')];
  await role.put({ name: 'former labeller' });
  const namesake = await lineOfRole(await add.role('labeller'));

  const { content } = old.data;
  for (const save of [
    () => old.submit({ content }),
    () => old.submit({ patch: {} }, { form: 'patch' }),
    () => merge.submit({}),
    () => next.submit({ content }, { ifMatch: false }),
  ])
    expect((await problemOf(save())).status).toBe(412);
  expect((await namesake.submit({ content })).data).toMatchObject({ role: 'labeller', number: 1 });
});

describe('a name that several items of a list have', () => {
  async function expectNoneChosen(list, name) {
    const problem = await problemOf(list.find(name).get());
    expect([problem.status, problem.links('related').length]).toEqual([409, 2]);
    for await (const { data } of list.items()) expect((await list.find(data.id)).status).toBe(200);
  }

  it('finds no token, and links to each', async () => {
    const tokens = world.outsider.follow('me').follow('tokens');
    for (const readOnly of [true, false]) await tokens.submit({ name: 'twin', readOnly });
    await expectNoneChosen(tokens, 'twin');
  });

  it('finds no line of work and no hit, until a filter leaves one', async () => {
    const user = await world.addUser('worker');
    for (const name of ['east', 'west']) {
      const schema = await world.addSchema(name, {});
      await addDocument(schema, 'twin', { word: 'zucchini' });
      await assign(schema, 'worker', 'editor_1');
    }
    const search = (more) => user.follow('search', { variables: { q: 'zucchini', ...more } });
    await expectNoneChosen(user.follow('work'), 'twin');
    await expectNoneChosen(search(), 'twin');
    expect((await search({ schema: 'west' }).find('twin')).data.schema).toBe('west');
  });
});

it('refuses to restore or purge a withdrawn namesake', async () => {
  const withdrawn = async (document) => problemOf(document.delete().then(() => document.refresh()));
  const first = await add.document('twice withdrawn');
  const old = await withdrawn(first);
  await (await old.submit({}, { form: 'restore' })).put({ name: 'restored' });
  const second = await add.document('twice withdrawn');
  const current = await withdrawn(second);
  for (const form of ['restore', 'purge'])
    expect((await problemOf(old.submit({}, { form }))).status).toBe(412);
  expect((await current.submit({}, { form: 'purge' })).status).toBe(204);
});

it('takes the forms of something that was only renamed', async () => {
  const document = await add.document('before');
  await document.put({ name: 'after' });
  expect((await document.submit({}, { form: 'purge' })).status).toBe(204);
});
