// An application that keeps its configuration level with what a schema has published. Its copy is also in a file, so it
// goes on while the server is down, even after its own restart. A public schema needs no token.
// Run: RECENSION_TOKEN=… node examples/follow-config.js SCHEMA FILE
import { readFile, rename, writeFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { Client, NetworkError, parseJson, Problem, stringifyJson } from 'recension/client';

const [schema, file] = process.argv.slice(2);
const { RECENSION_URL = 'http://127.0.0.1:3000/', RECENSION_TOKEN, POLL_INTERVAL = '5000' } = process.env;
const api = new Client(RECENSION_URL, { token: RECENSION_TOKEN, retries: 0 });

// A copy has its `documents` by id, since a purged one has no name, and `changes`, the link to what came after it.
async function readEverything() {
  const found = api.follow('schemas').find(schema);
  const list = await found.follow('published', { query: { view: 'detail' } });
  const documents = {};
  for await (const { data } of list.items()) documents[data.id] = { name: data.name, content: data.content };
  return { documents, changes: list.link('changes').href };
}

async function readChanges(copy) {
  const documents = { ...copy.documents };
  for (let page = await api.open(copy.changes); ; page = await page.follow('next')) {
    for (const { id, name, content, removed } of page.data.changes) {
      if (removed) delete documents[id];
      else documents[id] = { name, content };
    }
    if (!page.has('next')) return { documents, changes: page.link('changes').href };
  }
}

async function bringLevel(copy) {
  try {
    if (copy) return await readChanges(copy);
  } catch (error) {
    // The server may no longer know the link or its position, as after a restore from a backup.
    if (error.status !== 400 && error.status !== 404) throw error;
  }
  return readEverything();
}

async function load() {
  try {
    return parseJson(await readFile(file, 'utf8'));
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
}

/** The rename is atomic, so a crash leaves the old copy or the new one. */
async function save(copy) {
  await writeFile(`${file}.new`, stringifyJson(copy), { flush: true });
  await rename(`${file}.new`, file);
}

/** A real application would put the configuration to use here. */
function apply({ documents }) {
  console.log(stringifyJson(new Map(Object.values(documents).map(({ name, content }) => [name, content]))));
}

let copy = await load();
if (copy) apply(copy);
for (; ; await setTimeout(Number(POLL_INTERVAL))) {
  try {
    const level = await bringLevel(copy);
    if (stringifyJson(level) === stringifyJson(copy ?? null)) continue;
    await save(level);
    apply((copy = level));
  } catch (error) {
    if (!(error instanceof NetworkError || error instanceof Problem)) throw error;
    console.error(`${copy ? 'Going on with the last copy' : 'There is no copy yet'}: ${error.message}`);
  }
}
