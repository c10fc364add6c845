import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { Problem } from '../../client/core/index.ts';
import { verify } from '../../server/backup/verify.ts';
import { storeKinds } from '../support/stores.ts';
import { addDocument, problemOf, startWorld } from '../support/world.ts';
import { PlainModel, roles } from './plain-model.ts';

const seed = Number(process.env.FAULT_SEED ?? 1);
const numRuns = 4 * Number(process.env.FAULT_ROUNDS ?? 1);

const names = ['a', 'B', 'a/b', 'é 😀', '$where'];
const weights = {
  create: 3,
  save: 12,
  reopen: 4,
  rename: 3,
  withdrawRevision: 2,
  withdrawOrRestore: 2,
  purge: 1,
};
const rarely = fc.nat(5).map((choice) => choice === 5);

const step = fc.record({
  verb: fc.constantFrom(...Object.entries(weights).flatMap(([verb, weight]) => Array(weight).fill(verb))),
  pick: fc.nat(99),
  name: fc.constantFrom(...names),
  role: fc.constantFrom(...roles),
  /** Null stands for the role's own holder. */
  user: fc.option(fc.constantFrom('admin', ...roles), { freq: 2 }),
  content: fc.oneof({ weight: 7, arbitrary: fc.nat(999) }, { weight: 1, arbitrary: fc.constant('invalid') }),
  final: fc.boolean(),
  isStale: rarely,
});

const replyTo = (call) =>
  Promise.resolve(call).catch((error) => (error instanceof Problem ? error : Promise.reject(error)));

async function dataIn(list) {
  const all = [];
  for await (const item of list.items()) all.push(item.data);
  return all;
}

/** Takes each step on the model and on the API. It keeps the links that it was given, as a stale client would. */
class Twin {
  model = new PlainModel();
  links = new Map();

  constructor(
    public schema,
    public users,
  ) {}

  async create({ name, content }) {
    const reply = await replyTo(addDocument(this.schema, name, content));
    expect(reply.status).toBe(this.model.create(name, content));
    if (reply.status !== 201) return;
    const lines = {};
    for (const role of roles) lines[role] = { line: await reply.follow('lines').find(role), saved: [] };
    this.links.set(this.model.documents.at(-1), { resource: reply, lines });
  }

  async take(step) {
    const { model, users } = this;
    const recent = model.documents.slice(-2);
    const document = recent[step.pick % recent.length];
    if (step.verb === 'create' || !document) return this.create(step);
    const { role, content, final, name, isStale } = step;
    const user = step.user ?? role;
    const { resource, lines } = this.links.get(document);
    const { line, saved } = lines[role];
    const head = isStale
      ? resource.data.id
      : (saved.at(-1)?.data.id ?? line.form().properties.find((one) => one.name === 'head').value);
    const agree = async (call, rule) => {
      const reply = await replyTo(call);
      expect(reply.status, step.verb).toBe(model.absence(document) ?? rule());
      return reply;
    };

    if (step.verb === 'save') {
      const save = users[user].open(line.form().target).post({ content, final, head });
      const reply = await agree(save, () => model.save(document, { ...step, user }));
      if (reply.status === 201) saved.push(reply);
      if (reply.status === 201 && final) lines[role].reopen = (await line.refresh()).form('reopen').target;
    } else if (step.verb === 'reopen' && lines[role].reopen) {
      const reply = await agree(users[user].open(lines[role].reopen).post({}), () =>
        model.reopen(document, { user, role }),
      );
      if (reply.status === 201) saved.push(reply);
    } else if (step.verb === 'rename') {
      await agree(users.admin.open(resource.url).put({ name }), () => model.rename(document, name));
    } else if (step.verb === 'withdrawRevision' && saved.length > 0) {
      const index = step.pick % saved.length;
      await agree(users.admin.open(saved[index].url).delete(), () =>
        model.withdrawRevision(document.lines[role], index),
      );
    } else if (step.verb === 'withdrawOrRestore' && document.state === 'withdrawn') {
      await (await problemOf(resource.refresh())).submit({}, { form: 'restore' });
      document.state = 'present';
    } else if (step.verb === 'withdrawOrRestore') {
      await agree(users.admin.open(resource.url).delete(), () => ((document.state = 'withdrawn'), 204));
    } else if (step.verb === 'purge' && document.state === 'present') {
      await (await resource.refresh()).submit({}, { form: 'purge' });
      document.state = 'purged';
    }
  }

  async compare() {
    const { model, schema, users } = this;
    const query = { schema: schema.data.id, view: 'detail', limit: 7 };
    const revisions = await dataIn(users.admin.follow('revisions', { query }));
    const documents = await dataIn(schema.follow('documents', { query: { ...query, sort: 'name' } }));
    const describe = ({ role, name, content }) =>
      [role, name, content].filter((part) => part != null).join(' ');
    const seen = documents.map(({ name, status, content }) => {
      return {
        name,
        status,
        content,
        revisions: revisions
          .filter((one) => one.document === name)
          .map(describe)
          .sort(),
      };
    });
    expect(seen).toEqual(model.view());

    for (const status of ['not-started', 'in-progress', 'ready-for-review', 'final']) {
      const listed = await dataIn(schema.follow('documents', { query: { status, sort: 'name' } }));
      expect(listed.map(({ name }) => name)).toEqual(
        seen.flatMap((one) => (one.status === status ? one.name : [])),
      );
    }
    for (const name of names) {
      const [reply, document] = [
        await replyTo(schema.follow('documents').find(name).get()),
        model.find(name),
      ];
      expect(reply.status, name).toBe(document ? (model.absence(document) ?? 200) : 404);
      if (reply.status === 200) expect(reply.data.name).toBe(document.name);
    }
  }
}

describe.each(storeKinds)('random operations on %s', (kind) => {
  let world, users;
  let schemas = 0;
  beforeAll(async () => {
    world = await startWorld({ kind });
    users = { admin: world.admin };
    for (const role of roles) users[role] = await world.addUser(role);
  });

  it(
    'get the answers, and leave the state, that a plain model does',
    { timeout: numRuns * 60_000 },
    async () => {
      const steps = fc.noBias(fc.array(step, { maxLength: 120, size: 'max' }));
      const property = fc.asyncProperty(steps, async (steps) => {
        const schema = await world.addSchema(`schema ${++schemas}`, { type: 'number' });
        for (const role of roles) await schema.follow('assignments').submit({ user: role, role });
        const twin = new Twin(schema, users);
        for (const step of steps) await twin.take(step);
        await twin.compare();
      });
      await fc.assert(property, { seed, numRuns, interruptAfterTimeLimit: numRuns * 45_000 });
      expect(await verify(world.store)).toEqual([]);
    },
  );
});
