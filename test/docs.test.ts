import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { appendFile, cp, mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises';
import { get } from 'node:http';
import { dirname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { optionalPart } from './support/optional-parts.ts';
import { compiledCommand, launchProgram, urlOf } from './support/process.ts';
import { freshLocation } from './support/stores.ts';
import { documentOf, lineOf, password, signIn } from './support/world.ts';

const execute = promisify(execFile);
const root = join(import.meta.dirname, '..');

async function blocksIn(page, language) {
  const text = await readFile(join(root, page), 'utf8');
  return Array.from(
    text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms')),
    ([, code]) => code,
  );
}

/** A compiled package of its own, in which `recension/client` resolves and files can be added. */
async function newPackage() {
  const folder = await mkdtemp(join(process.env.TEST_STORE_FOLDER, 'package-'));
  await cp(dirname(dirname(await compiledCommand())), folder, { recursive: true });
  return folder;
}

async function serveDemo(folder) {
  const flags = ['serve', '--demo', '--port', '0', '--store', await freshLocation('sqlite')];
  const server = launchProgram(process.execPath, [join(folder, 'bin/recension.js'), ...flags], {
    RECENSION_ADMIN_PASSWORD: password,
  });
  onTestFinished(() => server.kill());
  const url = await urlOf(server);
  return {
    url,
    env: { ...process.env, RECENSION_URL: url, RECENSION_ADMIN_PASSWORD: password, PASSWORD: password },
  };
}

it('the example walks to a final, and the README shows a part of it that runs too', async () => {
  const folder = await newPackage();
  const { url, env } = await serveDemo(folder);
  const { token } = await signIn(url, 'editor_1');
  const [snippet] = await blocksIn('README.md', 'js');
  await writeFile(join(folder, 'readme.js'), snippet.replace('http://127.0.0.1:3000/', url));
  const readme = await execute(process.execPath, [join(folder, 'readme.js')], {
    env: { ...env, RECENSION_TOKEN: token },
  });
  expect(readme.stdout).toBe('initial\nrev_1\n');

  await cp(join(root, 'examples/walk.js'), join(folder, 'walk.js'));
  const walk = await execute(process.execPath, [join(folder, 'walk.js')], { env });
  expect(walk.stdout).toBe('initial\nrev_1\nrev_2\nfinal\n{"x":50,"y":true,"z":"checked"}\n');
});

it.runIf(optionalPart('shell'))("the API page's walk saves a revision", async () => {
  const { env } = await serveDemo(await newPackage());
  const [script] = await blocksIn('docs/api.md', 'sh');
  expect((await execute('bash', ['-e', '-o', 'pipefail', '-c', script], { env })).stdout).toBe('rev_1\n');
});

/** Turns an excerpt from the manual into an expectation: `…` in a string is any text, and as a key any other members. */
function matcherFor(excerpt) {
  if (typeof excerpt === 'string' && excerpt.includes('…')) {
    const pattern = excerpt.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '[^/]+');
    return expect.stringMatching(new RegExp(`^${pattern}$`));
  }
  if (typeof excerpt !== 'object' || excerpt === null) return excerpt;
  if (Array.isArray(excerpt)) return excerpt.map(matcherFor);
  const { '…': isCut, ...members } = excerpt;
  const matchers = Object.fromEntries(
    Object.entries(members).map(([name, value]) => [name, matcherFor(value)]),
  );
  return isCut ? expect.objectContaining(matchers) : matchers;
}

function parseHttpMessage(text) {
  const [head, body = 'null'] = text.trim().split('\n\n');
  const [startLine, ...headerLines] = head.split('\n');
  const headers = headerLines
    .map((line) => line.split(': '))
    .map(([name, value]) => [name.toLowerCase(), value]);
  const plainJson = body.replace(/^ *\/\/.*$/gm, '').replace(/^ *…$/gm, '"…": true');
  return { startLine, headers: Object.fromEntries(headers), body: JSON.parse(plainJson) };
}

it("the API page's exchange is what the server says, apart from the marked cuts", async () => {
  const { url } = await serveDemo(await newPackage());
  const [request, reply] = (await blocksIn('docs/api.md', 'http')).map((block) =>
    parseHttpMessage(block.replaceAll('127.0.0.1:3000', new URL(url).host)),
  );
  const editor = await signIn(url, 'editor_1');
  const line = new URL((await lineOf(editor, 'editor_1', 'foo', 'schema_a')).url);
  expect(`GET ${line.pathname} HTTP/1.1`).toEqual(matcherFor(request.startLine));

  const authorization = request.headers.authorization.replace('…', editor.token);
  const [response] = await once(get(line, { headers: { ...request.headers, authorization } }), 'response');
  expect({
    startLine: `HTTP/${response.httpVersion} ${response.statusCode} ${response.statusMessage}`,
    headers: response.headers,
    body: await json(response),
  }).toEqual(matcherFor(reply));
});

it("the contributing guide's resource takes one file and one row", async () => {
  const folder = await newPackage();
  const [file, row] = await blocksIn('CONTRIBUTING.md', 'ts');
  const { code } = await transform(file.replaceAll(".ts'", ".js'"), { loader: 'ts' });
  await writeFile(join(folder, 'dist/server/resources/documents/size.js'), code);
  await appendFile(join(folder, 'dist/server/http/layouts/table.js'), row);
  const editor = await signIn((await serveDemo(folder)).url, 'editor_1');
  expect((await documentOf(editor).follow('size')).data).toEqual({ bytes: '{"x":48,"y":true}'.length });
});

it('every link between pages leads to a file', async () => {
  const manual = (await readdir(join(root, 'docs')))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  for (const page of ['README.md', 'CONTRIBUTING.md', ...manual]) {
    const text = await readFile(join(root, page), 'utf8');
    const targets = Array.from(text.matchAll(/\]\((?!\w+:|#)([^)#]+)/g), ([, target]) => target);
    expect(
      targets.filter((target) => !existsSync(join(root, dirname(page), target))),
      page,
    ).toEqual([]);
  }
});
