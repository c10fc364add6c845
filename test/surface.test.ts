import { readFile, writeFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { addServerCommands } from '../bin/server-commands.ts';
import { createProgram } from '../client/cli/program.ts';
import * as client from '../client/core/index.ts';
import { table } from '../server/http/layouts/table.ts';
import * as server from '../server/index.ts';
import { crawl } from './support/crawl.ts';
import { lineOf, password, signIn, startWorld } from './support/world.ts';

const recorded = new URL('./fixtures/surface.txt', import.meta.url);

function exportsOf(entry, module) {
  return Object.entries(module).flatMap(([name, value]) => {
    const members = [];
    for (
      let level = value.prototype;
      level && level !== Object.prototype && level !== Error.prototype;
      level = Object.getPrototypeOf(level)
    ) {
      members.push(...Object.getOwnPropertyNames(level).filter((member) => member !== 'constructor'));
    }
    return [`export ${entry} ${name}`, ...members.map((member) => `export ${entry} ${name}.${member}`)];
  });
}

function flagsOf(command, path = command.name()) {
  return [
    `command ${path}`,
    ...command.options.flatMap(({ long, short, envVar }) =>
      [long, short, envVar].filter(Boolean).map((flag) => `flag ${path} ${flag}`),
    ),
    ...command.commands.flatMap((child) => flagsOf(child, `${path} ${child.name()}`)),
  ];
}

function partsOf(body) {
  const kind = body._links.profile.href.split('/').at(-1);
  const variablesOf = (link) =>
    [link]
      .flat()[0]
      ?.href.match(/\{[?&]([^}]*)\}/)?.[1]
      .split(',') ?? [];
  return [
    ...Object.keys(body).map((name) => `state ${kind} ${name}`),
    ...Object.entries(body._links).flatMap(([relation, link]) => [
      `relation ${kind} ${relation}`,
      ...variablesOf(link).map((variable) => `variable ${kind} ${relation} ${variable}`),
    ]),
    ...Object.entries(body._templates ?? {}).flatMap(([form, { properties }]) => [
      `form ${kind} ${form}`,
      ...properties.map(({ name }) => `field ${kind} ${form} ${name}`),
    ]),
  ];
}

async function servedParts() {
  const world = await startWorld({ demo: true });
  const editor = await signIn(world.url, 'editor_1', password);
  await lineOf(editor, 'editor_1')
    .follow('latest-version')
    .follow('comments')
    .submit({ text: 'A made-up remark.' });
  const parts = [];
  for await (const { body } of crawl(world.admin, world.url))
    if (body?._links.profile) parts.push(...partsOf(body));
  return parts;
}

it('still has every export, flag, route, relation and form field that was ever recorded', async () => {
  const { exports } = JSON.parse(await readFile(new URL('../package.json', import.meta.url), 'utf8'));
  const today = new Set([
    ...Object.keys(exports).map((entry) => `entry ${entry}`),
    ...exportsOf('client', client),
    ...exportsOf('server', server),
    ...flagsOf(createProgram(process, addServerCommands)),
    ...table.flatMap((row) =>
      ['flat', 'nested', 'grouped'].map(
        (layout) => `route ${layout} ${row.kind} ${row[layout].replace(/\{\?.*/, '')}`,
      ),
    ),
    ...(await servedParts()),
  ]);
  const promised = (await readFile(recorded, 'utf8')).split('\n').filter(Boolean);
  expect(promised.filter((line) => !today.has(line))).toEqual([]);

  const unrecorded = [...today].filter((line) => !promised.includes(line));
  if (process.env.UPDATE_SURFACE) await writeFile(recorded, `${[...today].sort().join('\n')}\n`);
  else expect(unrecorded, 'these become promises: record them with UPDATE_SURFACE=1').toEqual([]);
});
