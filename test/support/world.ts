import { expect } from 'vitest';
import { Client, Problem } from '../../client/core/index.ts';
import { serve } from '../../server/serve.ts';
import { uncompressed } from './http.ts';
import { borrowLocation } from './stores.ts';

export const password = 'made-up password';

export const schemaA = {
  type: 'object',
  required: ['x', 'y'],
  properties: { x: { type: 'number' }, y: { type: 'boolean' }, z: { type: 'string' } },
};

const worlds = [];

/** Gives a function that closes the worlds that have been started since, and hands their stores back. */
export function trackWorlds() {
  const before = worlds.length;
  return async () => {
    const since = worlds.splice(before);
    await Promise.all(since.map(({ close }) => close()));
    await Promise.all(since.map(({ release }) => release?.()));
  };
}

export async function signIn(url, name, secret = password) {
  const { token } = (await new Client(url).follow('sign-in').submit({ name, password: secret })).data;
  return Object.assign(new Client(url, { token, headers: uncompressed, retries: 0 }), { token });
}

/**
 * A real server on loopback, closed when its test or file ends. An error that the server reports fails that.
 * `kind` is the kind of store; give `store` to open one that exists. The rest are options of `serve`.
 */
export async function startWorld({ kind = 'sqlite', store, ...options } = {}) {
  const { location, release } = store ? { location: store } : await borrowLocation(kind);
  let isClosed = false;
  const reported = [];
  const report = (error) => reported.push(error);
  const server = await serve({
    port: 0,
    store: location,
    adminPassword: password,
    passwordCost: 4,
    report,
    ...options,
  });
  const admin = await signIn(server.url, 'admin');
  // A chain is walked anew at each use, so set-up keeps the lists whose forms it submits.
  let users, schemas;

  const world = {
    server,
    url: server.url,
    store: location,
    admin,
    /** Adds a user and gives their client. `roles` lists `[schema or document, role]` pairs. */
    async addUser(name, ...roles) {
      await (users ??= await admin.follow('users')).submit({ name, password });
      for (const [place, role] of roles) await place.follow('assignments').submit({ user: name, role });
      return signIn(server.url, name);
    },
    addSchema: async (name, content = {}, settings = {}) =>
      (schemas ??= await admin.follow('schemas')).submit({ name, content, ...settings }),
    async close() {
      if (isClosed) return;
      isClosed = true;
      await server.close();
      expect(reported).toEqual([]);
    },
  };
  worlds.push({ close: world.close, release });
  return world;
}

export const addDocument = (schema, name, content) => schema.follow('documents').submit({ name, content });

/** The made-up first example: `schema_a` and `schema_b` with a `foo` each, and a team on `schema_a`. */
export async function startExample({ settings, ...options } = {}) {
  const world = await startWorld(options);
  const schema = await world.addSchema('schema_a', schemaA, settings);
  const otherSchema = await world.addSchema('schema_b', { type: 'object' });
  return {
    ...world,
    schema,
    otherSchema,
    document: await addDocument(schema, 'foo', { x: 48, y: true }),
    otherDocument: await addDocument(otherSchema, 'foo', { b: 1 }),
    editor1: await world.addUser('first editor', [schema, 'editor_1']),
    editor2: await world.addUser('second editor', [schema, 'editor_2']),
    reviewer: await world.addUser('reviewer', [schema, 'reviewer']),
    outsider: await world.addUser('outsider'),
  };
}

export const documentOf = (api, document = 'foo', schema = 'schema_a') =>
  api.follow('schemas').find(schema).follow('documents').find(document);

/** Takes the shortest way, which knows no former names. A line that is out of sight is not offered, rather than 404. */
export const lineOf = (api, role, document = 'foo', schema = 'schema_a') =>
  api.follow('documents', { query: { schema } }).find(document).follow('line', { name: role });

export async function namesIn(list) {
  const names = [];
  for await (const item of list.items()) names.push(item.data.name);
  return names;
}

/** The problem that a call ends in. It fails the test if the call succeeds. */
export async function problemOf(call) {
  const outcome = await Promise.resolve(call).catch((error) => error);
  if (outcome instanceof Error && !(outcome instanceof Problem)) throw outcome;
  expect(outcome, 'the call should have been refused').toBeInstanceOf(Problem);
  return outcome;
}

/** A plain request as a client's user, for what the client would hide: redirects, headers and exact bytes. */
export const request = (api, url, { headers, json, ...init } = {}) =>
  fetch(url, {
    redirect: 'manual',
    body: json === undefined ? undefined : JSON.stringify(json),
    ...init,
    headers: {
      ...(api && { Authorization: `Bearer ${api.token}` }),
      ...(json !== undefined && { 'Content-Type': 'application/json' }),
      ...headers,
    },
  });
