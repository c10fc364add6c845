// Imports, previews and exports made-up documents of 2 KB on each store, and fails if the server needs 300 MB.
// Run: npx tsx test/bench/import-export.ts [documents = 100000] [sqlite] [mongo]
import assert from 'node:assert';
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, openAsBlob } from 'node:fs';
import { mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Client } from '../../client/core/index.ts';
import { startMongod } from '../support/mongod.ts';

const MOST_MEGABYTES = 300;
const password = 'made-up password';
const [count = '100000', ...kinds] = process.argv.slice(2);

const itemSchema = {
  required: ['sku', 'price'],
  properties: { sku: { type: 'string' }, price: { type: 'number', minimum: 0 }, note: { type: 'string' } },
};
const schemaContent = { required: ['items'], properties: { items: { type: 'array', items: itemSchema } } };

function lineOf(number) {
  const items = Array.from({ length: 20 }, (_, at) => ({
    sku: `item-${(number * 7 + at) % 5000}`,
    price: (number + at) % 997,
    note: 'Made-up data, to fill the document out to about two kilobytes.',
  }));
  return JSON.stringify({ name: String(number), content: { items } });
}

function* allLines() {
  for (let number = 0; number < Number(count); number++) yield `${lineOf(number)}\n`;
}

async function checkExport(response) {
  const names = new Set();
  for await (const line of createInterface({ input: Readable.fromWeb(response.body) })) {
    const { name } = JSON.parse(line);
    assert(line === lineOf(Number(name)) && !names.has(name), `${name} came twice or changed.`);
    names.add(name);
  }
  assert.equal(names.size, Number(count));
}

/** Times the work, while another user keeps reading the root. */
async function measure(api, work) {
  const waits = [];
  const start = performance.now();
  let seconds;
  const running = work().finally(() => (seconds = (performance.now() - start) / 1000));
  running.catch(() => undefined);
  while (seconds === undefined) {
    const asked = performance.now();
    await api.root();
    waits.push(performance.now() - asked);
    await setTimeout(20);
  }
  await running;
  const slow = waits.sort((a, b) => a - b)[Math.floor(waits.length * 0.99)];
  return {
    seconds: Number(seconds.toFixed(1)),
    'documents/s': Math.round(Number(count) / seconds),
    "others' p99, ms": Math.round(slow),
  };
}

/** The server is measured as it ships, since a TypeScript loader would add its own memory. */
async function compileInto(folder) {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  for (const name of ['node_modules', 'package.json']) await symlink(join(root, name), join(folder, name));
  execFileSync(process.execPath, [tsc, '-p', root, '--noCheck', '--outDir', join(folder, 'dist')]);
  return pathToFileURL(join(folder, 'dist/server/serve.js')).href;
}

async function run(entry, store, file) {
  const server = fork(new URL('./measured-server.js', import.meta.url), [entry, store, password], {
    execArgv: [],
  });
  const exited = once(server, 'exit');
  const nextMessage = async () =>
    (await Promise.race([once(server, 'message'), exited.then(() => assert.fail('The server died.'))]))[0];
  try {
    const url = await nextMessage();
    const { token } = (await new Client(url).follow('sign-in').submit({ name: 'admin', password })).data;
    const api = new Client(url, { token, timeout: 0, retries: 0 });
    const schema = await api.follow('schemas').submit({ name: 'catalogue', content: schemaContent });
    const importing = (values, outcome) => async () => {
      const reply = await schema
        .follow('documents')
        .submit({ ...values, file: await openAsBlob(file) }, { form: 'import' });
      assert.equal(reply.data[outcome], Number(count));
    };
    const steps = {
      'dry run': importing({ dryRun: true }, 'created'),
      import: importing({}, 'created'),
      export: async () =>
        checkExport(
          await schema
            .follow('export', { variables: { role: 'reviewer' } })
            .stream({ accept: 'application/x-ndjson' }),
        ),
      'import again': importing({}, 'unchanged'),
      async preview() {
        const { data } = await schema.submit(
          { content: { ...schemaContent, minProperties: 2 } },
          { form: 'preview' },
        );
        assert.equal(data.invalid, Number(count) * schema.data.roles.length);
      },
    };
    const rows = {};
    for (const [name, work] of Object.entries(steps)) {
      const figures = await measure(api, work);
      server.send('peak');
      rows[name] = { ...figures, 'peak MB so far': await nextMessage() };
    }
    console.table(rows);
    if (rows.preview['peak MB so far'] >= MOST_MEGABYTES) process.exitCode = 1;
  } finally {
    server.kill();
    await exited;
  }
}

const folder = await mkdtemp(join(tmpdir(), 'recension-bench-'));
try {
  const entry = await compileInto(folder);
  const file = join(folder, 'documents.jsonl');
  await pipeline(allLines(), createWriteStream(file));
  for (const kind of kinds.length > 0 ? kinds : ['sqlite', 'mongo']) {
    console.log(`${kind}: ${count} documents of ${lineOf(0).length} bytes`);
    const mongod = kind === 'mongo' ? await startMongod({ parent: folder }) : undefined;
    await run(entry, mongod ? `${mongod.uri}bench` : join(folder, 'bench.sqlite'), file).finally(() =>
      mongod?.stop(),
    );
  }
} finally {
  await rm(folder, { recursive: true, force: true });
}
