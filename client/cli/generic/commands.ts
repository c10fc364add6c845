import type { Command } from 'commander';
import { defineCommand, type LazyAction, repeated } from '../define.ts';
import { parseHost, parseHttpUrl, parseOrigins, parsePort } from './address-flags.ts';

const steps = `
Steps lead from the root, or from a URL given first:
  RELATION     follows a link
  :NAME        picks that relation's link of this name, or else finds an item of a list
  NAME=VALUE   fills in a variable of the relation before it`;

export function addGenericCommands(program: Command, lazy: LazyAction): void {
  const reading = () => import('./reading.ts');
  const writing = () => import('./writing.ts');
  const defineWithSteps = (usage: string, summary: string, ...shown: string[]) =>
    defineCommand(program, `${usage} [steps...]`, summary, ...shown).addHelpText('after', steps);

  defineWithSteps(
    'get',
    'follow links and show a resource',
    'get schemas :schema_a',
    'get documents :foo --pointer /content/x',
    'get documents --accept text/csv',
  )
    .alias('follow')
    .option('--pointer <pointer>', 'print only this part, as JSON')
    .option('--accept <type>', 'print the body in this media type, as it is sent')
    .action(lazy(async () => (await reading()).get));
  defineWithSteps(
    'items',
    "list a collection's items, over all its pages",
    'items documents search status=final',
  )
    .option('--rel <relation>', 'the relation that holds the items')
    .action(lazy(async () => (await reading()).items));
  defineWithSteps('links', "list a resource's links", 'links', 'links schemas :schema_a').action(
    lazy(async () => (await reading()).links),
  );
  defineWithSteps('forms', "list a resource's forms and their fields", 'forms users').action(
    lazy(async () => (await reading()).forms),
  );
  defineWithSteps(
    'submit',
    'submit a form; passwords are asked for',
    'submit roles --set name=translator',
    'submit schemas --set name=notes --file content=notes.schema.json',
    'submit documents :foo --form delete',
  )
    .option('--form <name>', 'the form', 'default')
    .option('--set <field=text>', 'give a field a text', repeated)
    .option('--set-json <field=json>', 'give a field a JSON value', repeated)
    .option('--file <field=path>', 'give a field what a file holds; - is standard input', repeated)
    .action(lazy(async () => (await writing()).submit));
  defineWithSteps(
    'send <method>',
    'POST, PUT, PATCH or DELETE where there is no form',
    'send POST orders --body order.json',
    'send DELETE orders :17',
  )
    .option('--body <path>', 'a JSON or YAML file; - is standard input')
    .option('--type <type>', 'the media type; unless it is JSON, the file is sent as it is')
    .option('--if-match <tag>', 'the entity tag to build on, in place of the present one')
    .action(lazy(async () => (await writing()).send));
  defineWithSteps(
    'browse',
    'explore by typing links and filling in forms',
    'browse',
    'browse http://localhost:8080',
  ).action(lazy(async () => (await import('./browse.ts')).browse));
  defineCommand(
    program,
    'mcp [url]',
    'serve an API to an agent, by MCP over stdio or HTTP',
    'mcp http://localhost:3000 --read-only',
    'mcp http://localhost:3000 --port 3001',
  )
    .option('--read-only', 'leave out the tools that write')
    .option(
      '--port <number>',
      'serve Streamable HTTP, where each caller brings a token; 0 picks a port',
      parsePort,
    )
    .option('--host <address>', 'with --port, the address to bind to (default: 127.0.0.1)', parseHost)
    .option('--public-url <url>', 'with --port, the bridge as hosts reach it', parseHttpUrl)
    .option('--origins <list>', 'with --port, other origins whose pages may call', parseOrigins)
    .action(lazy(async () => (await import('./mcp.ts')).mcp));
}
