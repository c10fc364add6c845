import { Client } from '../../client/core/index.ts';
import { addDocument, documentOf, lineOf, startWorld } from './world.ts';

/** Words that are planted where only some may see them. None is a part of another. */
export const markers = {
  hidden: 'zqhiddenmark',
  blind: 'zqblindmark',
  study: 'zqstudymark',
  foreign: 'zqforeignmark',
  private: 'zqprivatemark',
};

export const contentWith = (label, cost = markers.hidden) => ({
  label,
  note: markers.study,
  items: [{ id: 1, cost }],
});
const shownWith = (label) => ({ ...contentWith(label), items: [{ id: 1 }] });

/**
 * A made-up blind study whose costs are hidden from editor_1, beside a schema that only the guest works on.
 * In `foo` the work goes on, and `done` has its final, which is released.
 */
export async function startStudy(options) {
  const world = await startWorld(options);
  const { admin } = world;
  await admin.follow('roles').submit({ name: 'app' });
  const fieldRules = ['editor_1', 'app'].map((role) => ({
    role,
    pointer: '/items/*/cost',
    access: 'hidden',
  }));
  const rules = { description: markers.study, required: ['label'] };
  const schema = await world.addSchema('study', {}, { blind: true, readers: ['app'], fieldRules });
  await schema.submit({ content: rules, migration: [{ op: 'add', path: '/label', value: '' }] });
  const document = await addDocument(schema, 'foo', contentWith('start'));
  const done = await addDocument(schema, 'done', contentWith('start'));
  const foreign = await (
    await world.addSchema('former', { title: markers.foreign })
  ).submit({ name: markers.foreign }, { form: 'settings' });
  const foreignDocument = await addDocument(foreign, markers.foreign, { label: markers.foreign });
  const tokenFor = (values) =>
    admin
      .follow('me')
      .follow('tokens')
      .submit({ name: markers.private, ...values });
  const clientFor = ({ data: { token } }) => Object.assign(new Client(world.url, { token }), { token });

  const people = {
    anonymous: undefined,
    outsider: await world.addUser('outsider'),
    guest: await world.addUser('guest', [foreignDocument, 'editor_1']),
    editor1: await world.addUser('first editor', [schema, 'editor_1'], [document, 'editor_1']),
    editor2: await world.addUser('second editor', [schema, 'editor_2']),
    reviewer: await world.addUser('reviewer', [schema, 'reviewer']),
    reader: await world.addUser('reader', [schema, 'app']),
    foreignToken: clientFor(await tokenFor({ schema: foreign.data.id })),
    readOnlyToken: clientFor(await tokenFor({ readOnly: true })),
    admin,
  };
  const { editor1, editor2, reviewer } = people;
  const save = (api, role, name, content, rest) =>
    lineOf(api, role, name, 'study').submit({ content, ...rest });
  await save(editor1, 'editor_1', 'done', shownWith('one'), { final: true });
  await save(editor2, 'editor_2', 'done', contentWith('two', `${markers.hidden} 2`), { final: true });
  await save(reviewer, 'reviewer', 'done', contentWith('two', `${markers.hidden} 2`), { final: true });
  const revisions = {
    editor_1: await save(editor1, 'editor_1', 'foo', shownWith('mine')),
    editor_2: await save(editor2, 'editor_2', 'foo', contentWith(markers.blind), { message: markers.blind }),
  };
  const comments = {
    editor_1: await revisions.editor_1.follow('comments').submit({ text: markers.study }),
    editor_2: await revisions.editor_2.follow('comments').submit({ text: markers.blind }),
  };
  await documentOf(reviewer, 'foo', 'study')
    .follow('comments')
    .submit({ text: markers.hidden, pointer: '/items/0/cost' });
  const release = await schema.follow('releases').submit({ name: '1.0', message: markers.study });
  const job = await schema.submit({ dryRun: true }, { form: 'accept', headers: { Prefer: 'respond-async' } });
  // The webhook's receiver is the study's own server, which it may not call, so its test makes no request.
  const url = `http://localhost:${new URL(world.url).port}/${markers.hidden}`;
  const webhook = await world.admin.follow('webhooks').submit({ url, events: ['released'] });
  const delivery = await webhook.submit({}, { form: 'test' });
  await webhook.submit({}, { form: 'pause' });
  const invitation = await schema.follow('invitations').submit({ roles: ['editor_1'] });
  await world.server.workspace.outbox.flush();
  return {
    ...world,
    invitation,
    webhook,
    delivery,
    people,
    schema,
    document,
    done,
    release,
    job,
    foreign,
    foreignDocument,
    revisions,
    comments,
    save,
  };
}

const allowed = {
  guest: ['foreign'],
  editor1: ['study'],
  reader: ['study'],
  editor2: ['study', 'hidden', 'blind'],
  reviewer: ['study', 'hidden', 'blind'],
  foreignToken: ['foreign'],
  readOnlyToken: Object.keys(markers),
  admin: Object.keys(markers),
};

/** The names of the markers in the text that this person must not see. */
export const leaksTo = (person, text) =>
  Object.keys(markers).filter((name) => !allowed[person]?.includes(name) && text.includes(markers[name]));
