// Each case yields its steps. What is large is made between the steps, so that this process delays nobody.
import { expand } from '../../../client/core/index.ts';
import { caughtUp } from '../kit/project.ts';
import { range, send } from '../kit/requests.ts';
import type { Server, User } from '../kit/servers.ts';

type Steps = AsyncIterable<[name: string, work: () => Promise<unknown>]>;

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
    .submit({ name: 'large', content: { type: 'array' }, fieldRules });
  const { url } = await schema.follow('documents');
  const form = JSON.stringify({ name: 'large', content });
  const headers = { ...admin.headers, 'Content-Type': 'application/json' };
  yield ['create', () => send(url, headers, 'POST', form).then(() => caughtUp(server))];
  const [document] = (await admin.open(url)).embedded('item');
  const lines = (await document.follow('lines')).embedded('item');
  return { schema, url, lineOf: (role: string) => lines.find(({ data }) => data.name === role) };
}

/** Gives the work of saving a text in a line, and of waiting until it is indexed. */
async function saving(server: Server, user: User, line, text: string, type = 'application/json') {
  const { href } = line.link('content');
  const headers = {
    ...user.headers,
    'Content-Type': type,
    'If-Match': (await send(href, user.headers)).etag!,
  };
  return () => send(`${href}?final=true`, headers, 'PUT', text).then(() => caughtUp(server));
}

/** Two editors each change one item, and the reviewer looks at their work. */
async function* review(server: Server, items: unknown[], edit: (item) => unknown): Steps {
  const { admin } = server;
  const { lineOf } = yield* creating(server, items);
  for (const [role, at] of Object.entries({ editor_1: 7, editor_2: -7 }))
    yield [
      'save',
      await saving(server, admin, lineOf(role), JSON.stringify(items.with(at, edit(items.at(at))))),
    ];
  const brief = (url: string) => admin.open(`${url}?view=brief`);
  const merge = expand((await brief(lineOf('reviewer').url)).link('merge'));
  yield ['merge', () => get(admin, merge)];
  const revision = await admin.open(`${lineOf('editor_1').url}?view=summary`).follow('latest-version');
  for (const name of ['diff', 'blame']) yield [name, () => get(admin, expand(revision.link(name)))];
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
  const shown = items.map(({ id, title, sold }) => ({ id, title, sold: sold && id !== 7 }));
  yield ['save', await saving(server, editor, line, JSON.stringify(shown))];
}

async function* yamlUpload(server: Server, scale: number): Steps {
  const { lineOf } = yield* creating(server, []);
  const text = range(27_000 * scale)
    .map((id) => `- id: ${id}\n  title: Made-up item no. ${id}\n`)
    .join('');
  yield ['save', await saving(server, server.admin, lineOf('editor_1'), text, 'application/yaml')];
}

export const cases: Record<string, (server: Server, scale: number) => Steps> = {
  pairs: (server, scale) => review(server, madeUpPairs(scale), ([x]) => [x, 0]),
  records: (server, scale) => review(server, madeUpRecords(scale), (item) => ({ ...item, sold: false })),
  formats,
  'field rule': fieldRule,
  'YAML upload': yamlUpload,
};
