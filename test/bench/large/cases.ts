// Each case yields its steps. What is large is made between the steps, so that this process delays nobody.
import { expand } from '../../../client/core/index.ts';
import { caughtUp } from '../kit/project.ts';
import { range, send } from '../kit/requests.ts';
import type { Server, User } from '../kit/servers.ts';

type Steps = AsyncIterable<[name: string, work: () => Promise<unknown>]>;

interface Write {
  method?: string;
  /** By default the line's content. */
  url?: string;
  text: string;
  type?: string;
}

/** 8.7 MB as JSON. */
const madeUpRecords = (scale: number) =>
  range(127_000 * scale).map((id) => ({ id, title: `Made-up item no. ${id}`, cost: id % 97, sold: true }));

/** 8.9 MB as JSON. */
const madeUpPairs = (scale: number) =>
  range(450_000 * scale).map((at) => [(10_000_001 + at) / 1e6, (5_000_001 + at) / 1e6]);

const get = (user: User, url: string, accept = 'application/hal+json') =>
  send(url, { ...user.headers, Accept: accept });

/** Adds a schema and a document, in steps. Gives the links of its lines, which are read without their content. */
async function* creating(server: Server, content: unknown, fieldRules?: unknown[]) {
  const { admin } = server;
  const schema = await admin
    .follow('schemas')
    .submit({ name: 'large', content: { type: 'array', items: { type: ['array', 'object'] } }, fieldRules });
  const { url } = await schema.follow('documents');
  const form = JSON.stringify({ name: 'large', content });
  const headers = { ...admin.headers, 'Content-Type': 'application/json' };
  yield ['create', () => send(url, headers, 'POST', form).then(() => caughtUp(server))];
  const [document] = (await admin.open(url)).embedded('item');
  const lines = (await document.follow('lines')).embedded('item');
  return { schema, url, lineOf: (role: string) => lines.find(({ data }) => data.name === role) };
}

/** Gives the work of a write in a line as it is now, and of waiting until that is indexed. */
async function writing(
  server: Server,
  user: User,
  line,
  { method = 'PUT', url, text, type = 'application/json' }: Write,
) {
  const { href } = line.link('content');
  const { etag } = await send(href, user.headers, 'HEAD');
  const headers = { ...user.headers, 'Content-Type': type, 'If-Match': etag! };
  return () => send(url ?? href, headers, method, text).then(() => caughtUp(server));
}

/** Turns work that must be refused with this status into work that fails if it is not. */
const refused = (status: number, work: () => Promise<unknown>) => async () => {
  const error = await work().then(
    () => new Error(`It was not refused with ${status}.`),
    (thrown: Error) => thrown,
  );
  if (!error.message.includes(`answered with ${status}`)) throw error;
};

const newestIn = (user: User, line) => user.open(`${line.url}?view=summary`).follow('latest-version');

type Edit = (items: unknown[]) => unknown[];

const changing =
  (at: number, change: (item) => unknown): Edit =>
  (items) =>
    items.with(at, change(items.at(at)));

const inserting =
  (at: number, item: unknown): Edit =>
  (items) =>
    items.toSpliced(at, 0, item);

const deleting =
  (at: number): Edit =>
  (items) =>
    items.toSpliced(at, 1);

const moving =
  (from: number, to: number): Edit =>
  (items) =>
    items.toSpliced(from, 1).toSpliced(to, 0, items.at(from));

/** Two editors each make one edit, and the reviewer looks at their work. */
async function* review(server: Server, items: unknown[], first: Edit, second: Edit): Steps {
  const { admin } = server;
  const { lineOf } = yield* creating(server, items);
  for (const [role, edit] of Object.entries({ editor_1: first, editor_2: second })) {
    const text = JSON.stringify(edit(items));
    const url = `${lineOf(role).link('content').href}?final=true`;
    yield ['save', await writing(server, admin, lineOf(role), { url, text })];
  }
  const merge = expand((await admin.open(`${lineOf('reviewer').url}?view=brief`)).link('merge'));
  yield ['merge', () => get(admin, merge)];
  const revision = await newestIn(admin, lineOf('editor_1'));
  for (const name of ['diff', 'blame']) yield [name, () => get(admin, expand(revision.link(name)))];
  const accept = { method: 'POST', url: merge, text: '{}' };
  yield ['saving the merge', await writing(server, admin, lineOf('reviewer'), accept)];
  const merged = await newestIn(admin, lineOf('reviewer'));
  yield ['blame of the merge', () => get(admin, expand(merged.link('blame')))];
}

/** Both editors change every record in different ways, so the merge has a conflict for each. */
async function* everyRecord(server: Server, items: { cost: number }[]): Steps {
  const { admin } = server;
  const { lineOf } = yield* creating(server, items);
  const merge = expand((await admin.open(`${lineOf('reviewer').url}?view=brief`)).link('merge'));
  for (const [role, rise] of Object.entries({ editor_1: 1, editor_2: 2 })) {
    const text = JSON.stringify(items.map((item) => ({ ...item, cost: item.cost + rise })));
    yield ['save', await writing(server, admin, lineOf(role), { text })];
  }
  yield ['merge', () => get(admin, merge)];
  const resolutions = Object.fromEntries(items.map((_, at) => [`/${at}/cost`, { choice: 'editor_2' }]));
  const settle = { method: 'POST', url: merge, text: JSON.stringify({ resolutions }) };
  yield ['saving the resolutions', await writing(server, admin, lineOf('reviewer'), settle)];
}

/** The form that patches a line, with a patch that is as large as the records. */
async function* patchForm(server: Server, scale: number): Steps {
  const { admin } = server;
  const { lineOf } = yield* creating(server, []);
  const line = lineOf('editor_1');
  const url = (await admin.open(line.url)).form('patch').target;
  const patch = [{ op: 'replace', path: '', value: madeUpRecords(scale) }];
  for (const [name, field] of Object.entries({ 'as JSON': patch, 'as text': JSON.stringify(patch) }))
    yield [
      name,
      await writing(server, admin, line, { method: 'POST', url, text: JSON.stringify({ patch: field }) }),
    ];
}

/** Work on one part of the records. */
async function* parts(server: Server, scale: number): Steps {
  const { admin } = server;
  const items = madeUpRecords(scale);
  const { url, lineOf } = yield* creating(server, items);
  const line = lineOf('editor_1');
  const write = (request: Write) => writing(server, admin, line, request);
  const patch = JSON.stringify([{ op: 'replace', path: '/7/sold', value: false }]);
  yield ['patch', await write({ method: 'PATCH', text: patch, type: 'application/json-patch+json' })];
  const value = expand((await admin.open(line.url)).link('value'), { pointer: '/7/sold' });
  yield ['reading one value', () => get(admin, value, 'application/json')];
  yield ['writing one value', await write({ url: value, text: 'true' })];
  // The members are in another order, so the texts differ and the values must be compared.
  const again = JSON.stringify({ content: items.map(({ sold, ...rest }) => ({ sold, ...rest })) });
  yield ['repeated PUT', await write({ url: (await newestIn(admin, line)).url, text: again })];
  yield ['invalid save', refused(422, await write({ text: JSON.stringify([...items, 0]) }))];
  yield ['fields of a list', () => get(admin, `${url}?fields=/7/title`)];
}

async function* formats(server: Server, scale: number): Steps {
  const { admin } = server;
  const { url, lineOf } = yield* creating(server, madeUpRecords(scale));
  const line = lineOf('editor_1');
  yield ['HAL', () => get(admin, line.url)];
  yield ['HTML', () => get(admin, line.url, 'text/html')];
  yield ['XML', () => get(admin, line.url, 'application/xml')];
  yield ['CSV', () => get(admin, `${url}?view=detail`, 'text/csv')];
  yield ['YAML', () => get(admin, line.link('content').href, 'application/yaml')];
  yield ['six at once', () => Promise.all(range(6).map(() => get(admin, line.url, 'application/xml')))];
}

async function* fieldRule(server: Server, scale: number): Steps {
  const items = madeUpRecords(scale);
  const rule = { role: 'editor_1', pointer: '/*/cost', access: 'hidden' };
  const { schema, lineOf } = yield* creating(server, items, [rule]);
  const editor = await server.addUser('restricted', schema, 'editor_1');
  const line = lineOf('editor_1');
  yield ['read', () => get(editor, line.link('content').href, 'application/json')];
  const shown = (unsold: number) => items.map(({ id, title }) => ({ id, title, sold: id !== unsold }));
  const first = await newestIn(editor, line);
  yield ['save', await writing(server, editor, line, { text: JSON.stringify(shown(7)) })];
  const detail = await editor.open(line.url);
  const url = detail.form().target;
  const text = JSON.stringify({ content: shown(8), parent: first.data.id });
  yield ['save from an older revision', await writing(server, editor, line, { method: 'POST', url, text })];
  // The other editor moves an item, so the merge lists the whole array as a change.
  const moved = JSON.stringify([...items.slice(1), items[0]]);
  await (
    await writing(server, server.admin, lineOf('editor_2'), { text: moved })
  )();
  const merge = expand(detail.link('merge'), { from: 'editor_2' });
  yield ['merge of a move', () => get(editor, merge)];
}

async function* yamlUpload(server: Server, scale: number): Steps {
  const { lineOf } = yield* creating(server, []);
  const text = range(27_000 * scale)
    .map((id) => `- id: ${id}\n  title: Made-up item no. ${id}\n`)
    .join('');
  yield ['save', await writing(server, server.admin, lineOf('editor_1'), { text, type: 'application/yaml' })];
}

/** A document of 48 kB, whose pointers have 300 million characters together. */
async function* longKey(server: Server, scale: number): Steps {
  const { admin } = server;
  const filledWith = (item: number) => [{ ['k'.repeat(24_000)]: range(12_000 * scale).map(() => item) }];
  const { lineOf } = yield* creating(server, filledWith(0));
  for (const role of ['editor_1', 'editor_2'])
    yield ['save', await writing(server, admin, lineOf(role), { text: JSON.stringify(filledWith(1)) })];
  const revision = await newestIn(admin, lineOf('editor_1'));
  for (const name of ['blame', 'diff'])
    yield [name, refused(413, () => get(admin, expand(revision.link(name))))];
  const merge = expand((await admin.open(lineOf('reviewer').url)).link('merge'));
  yield ['merge', refused(413, () => get(admin, merge))];
}

type Case = (server: Server, scale: number) => Steps;

/** A review of each kind of edit. `change` alters an item, and `added` is an item that the document lacks. */
function reviewsOf(name: string, madeUp: (scale: number) => unknown[], change: (item) => unknown, added) {
  const reviewing =
    (first: Edit, second: Edit): Case =>
    (server, scale) =>
      review(server, madeUp(scale), first, second);
  return {
    [`${name} changed`]: reviewing(changing(7, change), changing(-7, change)),
    [`${name} inserted and deleted`]: reviewing(inserting(7, added), deleting(-7)),
    [`${name} moved and appended`]: reviewing(moving(7, -7), (items) => [...items, added]),
    [`${name} moved by both`]: reviewing(moving(7, 70), moving(-7, -70)),
  };
}

export const cases: Record<string, Case> = {
  ...reviewsOf('pairs', madeUpPairs, ([x]) => [x, 0], [1, 2]),
  ...reviewsOf('records', madeUpRecords, (item) => ({ ...item, sold: false }), { id: -1, title: 'Made up' }),
  'every record': (server, scale) => everyRecord(server, madeUpRecords(scale)),
  '48 kB of conflicts': (server, scale) =>
    everyRecord(
      server,
      range(2300 * scale).map((id) => ({ id, cost: id % 97 })),
    ),
  'patch form': patchForm,
  parts,
  formats,
  'field rule': fieldRule,
  'long key': longKey,
  'YAML upload': yamlUpload,
};
