import { beforeAll, expect, it } from 'vitest';
import { scramble } from '../../../server/http/layouts/opaque.ts';
import { table } from '../../../server/http/layouts/table.ts';
import { offersOf } from '../../../server/http/negotiation.ts';
import { lastPosition } from '../../../server/model/log/entries.ts';
import { layoutNames } from '../../../server/options.ts';
import { loadResources } from '../../../server/resources/registry.ts';
import { send } from '../../support/http.ts';
import { leaksTo, markers, startStudy } from '../../support/secrets.ts';
import { password, startWorld } from '../../support/world.ts';

/** A store's kind. Every request is then made on it in every layout and to every server, which takes minutes. */
const { FULL_MATRIX: fullOn } = process.env;

// The rules, stated apart from the code. A new resource is held to the general ones until it is named here.
const publicKinds =
  'root sign-in guide relations relation profiles profile workbench asset health readiness'.split(' ');
const serverKinds = [
  'settings',
  'defaults',
  'setting',
  'audit',
  'metrics',
  'webhooks',
  'webhook',
  'deliveries',
  'delivery',
  'invitations',
  'invitation',
];
const privateKinds = ['tokens', 'token', 'work', 'settings', 'defaults', 'setting'];
const managersKinds = ['purge', 'impact', 'migration'];
const isForReaders = (kind) => /^(published|release|schemas?$|(schema|version)-content$)/.test(kind);
/** These need an invitation or a provider, and the tests of those check who may use them. */
const waysIn = ['join', 'single-sign-on', 'sign-in-callback'];
const administrators = ['admin', 'readOnlyToken'];
const team = { editor1: 'editor_1', editor2: 'editor_2', reviewer: 'reviewer' };

/** Set for the last tests, once the study has been made public. */
let isPublic = false;

/** Every target is in the study, or belongs to the first editor. `line` is the role whose work it is. */
function maySee(person, { kind, needs, line }) {
  if (publicKinds.includes(kind) || person === 'admin') return true;
  if (person === 'readOnlyToken') return !kind.startsWith('token');
  if (kind === 'assignment' || (needs.includes('user') && privateKinds.includes(kind)))
    return person === 'editor1';
  if (serverKinds.includes(kind) || kind === 'job') return false;
  if (person === 'reader' && needs.includes('user')) return false;
  if (isForReaders(kind) && (person === 'reader' || (isPublic && person !== 'foreignToken'))) return true;
  if (line) return team[person] === line || person === 'reviewer';
  return needs.includes('schema') ? person in team : person !== 'anonymous';
}

/** Whether some write of theirs may be taken there. Previews count, though they change nothing. */
function mayWrite(person, target, { action }) {
  const { kind, needs, line } = target;
  if (person === 'admin' || kind === 'sign-in') return true;
  if (!maySee(person, target)) return false;
  if (['validate', 'preview'].includes(action)) return person in team || person === 'readOnlyToken';
  if (person === 'readOnlyToken') return kind === 'inference';
  if (!(person in team)) return false;
  if (['accept', 'releases', 'release'].includes(kind) || action === 'unpublish')
    return person === 'reviewer';
  if (needs.includes('user'))
    return person === 'editor1' && (privateKinds.includes(kind) || action === 'password');
  if (kind.startsWith('comment')) return true;
  return line !== undefined && (team[person] === line || action === 'reopen');
}

let study, resources, targets, servers;

const fixed = (text) => ({ id: text, name: text });
const keysIn = (pattern) => [...pattern.matchAll(/\{(\w+)\}/g)].map(([, key]) => key);

async function listTargets() {
  const { admin, schema, document, people, revisions, comments } = study;
  const events = (await admin.follow('events', { query: { limit: '100' } })).embedded('item');
  const shared = {
    schema: schema.data,
    document: document.data,
    release: study.release.data,
    webhook: fixed(study.webhook.data.id),
    delivery: fixed(study.delivery.data.id),
    invitation: fixed(study.invitation.data.id),
    job: fixed(study.job.data.id),
    user: (await people.editor1.follow('me')).data,
    token: fixed((await people.editor1.follow('me').follow('tokens').find('sign-in')).data.id),
    ...{ number: fixed('2'), version: fixed('2'), setting: fixed('pageSize') },
    ...{ relation: fixed('schemas'), profile: fixed('root'), file: fixed('absent.js') },
  };
  const initial = (await document.follow('initial')).data;
  const found = [];
  for (const role of ['editor_1', 'editor_2']) {
    const { data: revision, url } = revisions[role];
    const event = events.find((item) => item.text.includes(url) && !item.text.includes(comments[role].url));
    const own = {
      role: (await admin.follow('roles').find(role)).data,
      comment: fixed(comments[role].data.id),
    };
    for (const row of table.filter(({ kind }) => !waysIn.includes(kind))) {
      const needs = keysIn(row.nested);
      const isWork =
        needs.includes('comment') ||
        needs.includes('event') ||
        (needs.includes('role') && needs.includes('document') && !needs.includes('user'));
      if (role === 'editor_2' && !isWork) continue;
      const keys = {
        ...shared,
        ...own,
        ...(row.kind.startsWith('published') && { document: study.done.data }),
        event: fixed(String(event.data.id)),
        revision: isWork ? revision : initial,
      };
      expect(Object.keys(keys), `a value for each key of ${row.kind}`).toEqual(expect.arrayContaining(needs));
      found.push({ ...row, needs, keys, line: isWork ? role : undefined });
    }
  }
  return found;
}

function pathOf({ keys, plain, ...row }, layout) {
  const column = layout === 'opaque' ? 'flat' : layout;
  const path = row[column]
    .replace(/\{\?.*/, '')
    .replace(/\{(\w+)\}/g, (_, key) => encodeURIComponent(keys[key][column === 'flat' ? 'id' : 'name']));
  return layout === 'opaque' && !plain ? scramble(path) : path;
}

/** Unless the matrix is full, each request takes the next layout in turn, and one is to be redirected. */
function requestsFor(resource, turn) {
  const layoutAt = (index) => layoutNames[(turn + index) % layoutNames.length];
  const types = new Map(
    offersOf(resource)
      .toReversed()
      .map(({ name, mediaType }) => [name, mediaType]),
  );
  const methods = new Set([
    'HEAD',
    'OPTIONS',
    ...Object.keys(resource.methods ?? {}),
    ...(resource.create ? ['PUT'] : []),
  ]);
  const others = [
    ...[...types.values()].map((accept) => ({ accept })),
    ...[...methods].map((method) => ({ method })),
    ...Object.keys(resource.actions ?? {}).map((action) => ({ method: 'POST', action })),
  ];
  if (fullOn) {
    return layoutNames.flatMap((layout) => [
      ...layoutNames.filter((server) => server !== layout).map((server) => ({ layout, server })),
      ...others.map((request) => ({ ...request, layout })),
    ]);
  }
  return [
    { layout: layoutAt(0), server: layoutAt(1) },
    ...others.map((request, index) => ({ ...request, layout: layoutAt(index) })),
  ];
}

function bodyFor({ kind, keys, line }, { action }) {
  const content = { label: 'new', note: markers.study, items: [{ id: 1 }] };
  if (resources.get(kind).bare) return content;
  if (kind.startsWith('comment')) return { text: 'new' };
  if (line) return { content, head: keys.revision.id };
  if (kind === 'assignments') return { user: 'outsider', role: 'editor_1' };
  if (kind === 'users' || action === 'password') return { name: 'new', password, current: password };
  if (kind.startsWith('setting')) return kind === 'setting' ? { value: 5 } : { pageSize: 5 };
  return kind === 'assignment'
    ? {}
    : { name: 'new', content, ...(kind === 'documents' && { schema: 'study' }) };
}

/** A write that must be refused is as good as it can be. One that may be taken is stale, so the study stays as it is. */
function ask(person, target, request) {
  const { layout, server = layout, method = 'GET', accept = '*/*', action } = request;
  const query = action
    ? `?action=${action}`
    : target.kind === 'assignment'
      ? '?user=first+editor&role=editor_1'
      : '';
  const url = servers[server].url.slice(0, -1) + pathOf(target, layout) + query;
  if (['GET', 'HEAD', 'OPTIONS'].includes(method))
    return send(study.people[person], url, { method, headers: { Accept: accept, 'Last-Event-ID': '0' } });
  const isAllowed = mayWrite(person, target, request);
  const headers = {
    'Content-Type': method === 'PATCH' ? 'application/merge-patch+json' : 'application/json',
    'If-Match': isAllowed ? '"stale"' : '*',
  };
  return send(study.people[person], url, {
    method,
    headers,
    body: JSON.stringify(isAllowed ? [] : bodyFor(target, request)),
  });
}

function faultIn({ status, headers, text }, person, target, request) {
  const { kind } = target;
  const leaks = leaksTo(person, JSON.stringify(headers) + text);
  if (isPublic && isForReaders(kind) && leaks[0] === 'study') leaks.shift();
  if (leaks.length > 0) return `leaks ${leaks}`;
  if (status >= 500 && kind !== 'workbench') return 'fails';
  if (!maySee(person, target)) {
    // A PUT on what seems not to be there is an attempt to create it.
    const refusals = person === 'anonymous' ? [401] : request.method === 'PUT' ? [403, 404] : [404];
    return refusals.includes(status) && !headers.location && !headers.etag
      ? undefined
      : 'should be out of sight';
  }
  const isWrite = request.method && !['HEAD', 'OPTIONS'].includes(request.method);
  if (isWrite && !mayWrite(person, target, request)) {
    // Outside a line, the refusal may name another obstacle first.
    const refusals =
      target.line && person in team
        ? [403, 405]
        : person === 'anonymous'
          ? [401]
          : [400, 403, 404, 405, 409, 422];
    return refusals.includes(status) ? undefined : 'should be refused';
  }
  if (kind === 'asset' || (managersKinds.includes(kind) && !administrators.includes(person)))
    return undefined;
  const refusals = isWrite && person !== 'admin' ? [401, 404] : [401, 403, 404];
  return refusals.includes(status) ? 'should be open' : undefined;
}

beforeAll(async () => {
  [study, resources] = await Promise.all([startStudy({ kind: fullOn }), loadResources()]);
  targets = await listTargets();
  servers = { flat: study };
  for (const layout of layoutNames) servers[layout] ??= await startWorld({ store: study.store, layout });
});

async function position() {
  await study.server.workspace.outbox.flush();
  return lastPosition(study.server.workspace.store);
}

it('has a target for every resource', () => {
  expect(new Set([...targets.map(({ kind }) => kind), ...waysIn])).toEqual(new Set(resources.keys()));
});

const people = [
  'anonymous',
  'outsider',
  'guest',
  'reader',
  ...Object.keys(team),
  'foreignToken',
  ...administrators,
];

async function expectExactAccess(person) {
  const before = await position();
  const faults = new Set();
  for (const [index, target] of targets.entries()) {
    const requests = requestsFor(resources.get(target.kind), index + people.indexOf(person));
    const replies = await Promise.all(requests.map((request) => ask(person, target, request)));
    for (const [at, { method = 'GET', action = '', layout }] of requests.entries()) {
      const fault = faultIn(replies[at], person, target, requests[at]);
      if (fault)
        faults.add(
          `${target.kind} of ${target.line ?? target.needs}: ${method} ${action} in ${layout} is ${replies[at].status}, and ${fault}`,
        );
    }
  }
  expect([...faults]).toEqual([]);
  expect(await position(), 'nothing was changed').toBe(before);
}

it.each(people)(
  'gives %s exactly their due, by every URI, method and format',
  { timeout: 900_000 },
  expectExactAccess,
);

it('answers for a former name out of sight exactly as for a name that never was', async () => {
  const at = async (person, name) => {
    const { status, headers, text } = await send(
      study.people[person],
      `${servers.nested.url}schemas/${name}/documents/`,
    );
    return [status, headers.location, text];
  };
  expect(await at('editor1', 'former')).toEqual(await at('editor1', 'never'));
  expect((await at('guest', 'former')).slice(0, 2)).toEqual([308, expect.stringContaining(markers.foreign)]);
});
it('opens no more than what is published when the study is made public', { timeout: 900_000 }, async () => {
  await (await study.schema.refresh()).put({ public: true });
  isPublic = true;
  await expectExactAccess('anonymous');
});
