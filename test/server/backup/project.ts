import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { Client } from '../../../client/core/index.ts';
import { archivedTables } from '../../../server/backup/records.ts';
import { allOf } from '../../../server/model/paging.ts';
import { newUserFields } from '../../../server/model/people/users.ts';
import { Session } from '../../../server/model/session.ts';
import type { Workspace } from '../../../server/model/workspace.ts';
import { insert } from '../../../server/model/writes.ts';
import { openStore } from '../../../server/store/open.ts';

export const password = 'made-up password';

/** What a server needs so that `addProject` can have a webhook delivered. */
export const projectOptions = { webhookHosts: ['127.0.0.1'] };

/** What a store could change on the way: digits, the order of keys, and keys and text that mean something elsewhere. */
export const exactContent =
  '{"z":1.10,"2":314159265358979323846264338,"$ref":"a\\u0000b\u2028😀","__proto__":{}}';

/** Fills a new server with a made-up project that has rows in every table. Gives a token of the editor's. */
export async function addProject(
  server: { url: string; workspace: Workspace },
  admin: Client,
): Promise<string> {
  const { url, workspace } = server;
  await (await admin.follow('settings')).patch({ tokenLifetime: 3650 * 24 * 60 * 60 });
  await admin.follow('roles').submit({ name: 'translator' });
  await admin.follow('users').submit({ name: 'editor', password });
  const schema = await admin.follow('schemas').submit({ name: 'birds', content: { type: 'object' } });
  await schema.follow('assignments').submit({ user: 'editor', role: 'editor_1' });
  const add = (name: string, content: object) => schema.follow('documents').submit({ name, content });
  const wren = await add('wrenn', { song: 'unheard' });
  await wren.submit({ name: 'wren' });
  await wren.follow('assignments').submit({ user: 'editor', role: 'editor_2' });

  const { token } = (await new Client(url).follow('sign-in').submit({ name: 'editor', password })).data;
  const editor = new Client(url, { token });
  await (await editor.follow('me').follow('settings')).patch({ pageSize: 50 });
  const line = editor.open(wren.url).follow('lines').find('editor_1');
  const first = await line.submit({ text: exactContent, message: 'Exact' });
  const second = await line.submit({ content: { song: 'wrong' } });
  await line.submit({ content: { song: 'trilling' }, final: true });
  await line.submit({}, { form: 'reopen' });
  await second.delete({ ifMatch: false });
  const comment = await first.follow('comments').submit({ text: 'Why so many digits?', pointer: '/2' });
  await comment.submit({ text: 'To see that they stay.' }, { form: 'reply' });

  const robin = await add('robin', { song: 'warbling' });
  await robin
    .follow('lines')
    .find('reviewer')
    .submit({ content: { song: 'warbling' }, final: true });
  await (await add('dodo', {})).delete();
  await (await add('secret', { song: 'classified' })).submit({}, { form: 'purge' });
  await schema.follow('releases').submit({ name: 'first' });
  await editor.follow('work').submit({}, { form: 'claim' });
  await schema.submit({ content: { type: 'object', title: 'Made-up birds' } });
  // A purge deletes its schema's jobs, so the job has a schema of its own.
  const empty = await admin.follow('schemas').submit({ name: 'fish', content: {} });
  let job = await empty.submit({}, { form: 'accept', headers: { Prefer: 'respond-async' } });
  while (job.data.status === 'running') job = await job.refresh();
  await addPublishing(admin);
  await addWebhook(admin, workspace);

  const invite = () => schema.follow('invitations').submit({ roles: ['editor_2'] });
  await new Client((await invite()).data.link).root().submit({ name: 'newcomer', password });
  await invite();
  const fromProvider = { ...newUserFields, name: 'visitor', externalId: 'https://provider.example made-up' };
  await insert(await Session.ofServer(workspace), 'users', fromProvider);
  await workspace.outbox.flush();
  return token;
}

/** A schema with files and with no setting at its default. Its release differs in every way from what is published. */
async function addPublishing(admin: Client): Promise<void> {
  await admin.follow('roles').submit({ name: 'app' });
  const schema = await admin.follow('schemas').submit({
    name: 'trees',
    content: { properties: { height: { $ref: 'height.json' } } },
    path: 'tree.json',
    files: { 'height.json': { type: 'number' } },
    readers: ['app'],
    public: true,
    columns: ['/height'],
    review: 'adjudicate',
    validation: 'finals',
    separateDuties: true,
  });
  async function publish(name: string) {
    const document = await schema.follow('documents').submit({ name, content: {} });
    const line = document.follow('lines').find('reviewer');
    await line.submit({ content: { height: name.length }, final: true });
    return document.refresh();
  }
  const [oak, elm, yew] = [await publish('oak'), await publish('elm'), await publish('yew')];
  await schema.follow('releases').submit({ name: 'spring' });
  await yew.submit({}, { form: 'purge' });
  await elm.submit({}, { form: 'unpublish' });
  await oak.submit({ name: 'holm oak' });
  await publish('larch');
}

/** The webhook has a delivery and a position, and is then paused, as a restore would leave it. */
async function addWebhook(admin: Client, { store }: Workspace): Promise<void> {
  const receiver = createServer((request, response) => request.resume().on('end', () => response.end()));
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  try {
    const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`;
    const webhook = await admin.follow('webhooks').submit({ url, events: ['released'] });
    await admin.follow('schemas').find('fish').follow('releases').submit({ name: 'empty' });
    while ((await store.deliveries.count({})) === 0) await setTimeout(20);
    await webhook.submit({}, { form: 'pause' });
    // Let a poll that began before the pause end, so that nothing changes any more.
    do await setTimeout(300);
    while ((await store.checkpoints.get(webhook.data.id))?.leasedUntil !== 0);
  } finally {
    receiver.close().closeAllConnections();
  }
}

/** Every row and content that is not derived, less the marks that say what is yet to be logged. */
export async function dump(location: string) {
  const store = await openStore(location);
  const tables = {};
  for (const name of archivedTables) {
    const rows = await allOf(store[name], {});
    const contents = await Promise.all(rows.map(({ id }) => store[name].content(id)));
    tables[name] = rows.map((row, index) => ({
      ...row,
      pending: null,
      changes: [],
      content: contents[index],
    }));
  }
  await store.close();
  return tables;
}
