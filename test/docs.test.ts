import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { appendFile, cp, writeFile } from 'node:fs/promises';
import { get } from 'node:http';
import { dirname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { addServerCommands } from '../bin/server-commands.ts';
import { createProgram } from '../client/cli/program.ts';
import { tables } from '../server/store/tables.ts';
import { codeBlocksOf, manualPages, newPackage, readPage, root, serveDemo } from './support/manual.ts';
import { optionalPart } from './support/optional-parts.ts';
import { launchProgram, urlOf } from './support/process.ts';
import { freshLocation } from './support/stores.ts';
import { documentOf, lineOf, password, signIn } from './support/world.ts';

const execute = promisify(execFile);

const blocksIn = async (page, language) =>
  codeBlocksOf(await readPage(page))
    .filter((block) => block.language === language)
    .map(({ code }) => code);

it('the example walks to a final, and the README shows a part of it that runs too', async () => {
  const folder = await newPackage();
  const { url, env } = await serveDemo();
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
  const { env } = await serveDemo();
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
  const { url } = await serveDemo();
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
  const flags = ['serve', '--demo', '--port', '0', '--store', await freshLocation('sqlite')];
  const server = launchProgram(process.execPath, [join(folder, 'bin/recension.js'), ...flags], {
    RECENSION_ADMIN_PASSWORD: password,
  });
  onTestFinished(() => server.kill());
  const editor = await signIn(await urlOf(server), 'editor_1');
  expect((await documentOf(editor).follow('size')).data).toEqual({ bytes: '{"x":48,"y":true}'.length });
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (markdown) =>
  Array.from(markdown.replace(/^```.*?^```/gms, '').matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it('every link between pages leads to a file, and to a heading that it has', async () => {
  const broken = [];
  for (const page of ['README.md', 'CONTRIBUTING.md', ...(await manualPages())]) {
    for (const [, link] of (await readPage(page)).matchAll(/\]\((?!\w+:)([^)]+)/g)) {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(root, target)) || (anchor && !anchorsOf(await readPage(target)).includes(anchor)))
        broken.push(`${page}: ${link}`);
    }
  }
  expect(broken).toEqual([]);
});

it("the README's table has every page of the manual", async () => {
  const table = (await readPage('README.md')).split('## Manual')[1];
  expect((await manualPages()).filter((page) => !table.includes(`](${page})`))).toEqual([]);
});

const commandsBelow = (parent, path = []) =>
  parent.commands.flatMap((command) =>
    command.commands.length > 0
      ? commandsBelow(command, [...path, command.name()])
      : { name: [...path, command.name()].join(' '), flags: command.options.map(({ long }) => long) },
  );

it('the manual has a row for every command, and names each of its flags', async () => {
  const page = await readPage('docs/command-line.md');
  const serverPages = (await readPage('docs/deployment.md')) + (await readPage('docs/single-sign-on.md'));
  const missing = commandsBelow(createProgram(process, addServerCommands)).flatMap(({ name, flags }) => {
    const row = new RegExp(`^\\| \`${name}[ \`]`, 'm');
    const section = page.split(/^## /m).find((text) => row.test(text));
    if (!section) return name;
    const text = name === 'serve' ? serverPages : section;
    return flags.filter((flag) => !new RegExp(`\`${flag}[ \`]`).test(text)).map((flag) => `${name} ${flag}`);
  });
  expect(missing).toEqual([]);
});

it('the storage page has a row for every table, and for no other', async () => {
  const section = (await readPage('docs/storage.md'))
    .split(/^## /m)
    .find((text) => text.startsWith('Tables'));
  const names = Array.from(section.matchAll(/^\| `(\w+)`/gm), ([, name]) => name);
  expect(names.sort()).toEqual([...Object.keys(tables), 'search'].sort());
});
