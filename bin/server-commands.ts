import type { Command } from 'commander';
import { layoutNames, logLevels } from '../server/options.ts';
import type { ServeOptions } from '../server/serve.ts';
import { addBackupCommands } from './backup-commands.ts';
import { flag, parsers, storeFlag } from './flags.ts';

const serveFlags = () => [
  flag('--port <number>', 'the port; 0 picks a free one', parsers.port).default(3000),
  flag('--host <address>', 'the address to bind to', parsers.host).default('127.0.0.1'),
  storeFlag(),
  flag('--layout <name>', 'the shape of URIs').choices(layoutNames).default('flat'),
  flag('--public-url <url>', 'the root as users reach it', parsers.publicUrl),
  flag('--origins <list>', 'other origins whose pages may use the API', parsers.origins),
  flag('--trust-proxy <list>', 'the proxies whose X-Forwarded headers count', parsers.proxies),
  flag('--webhook-hosts <list>', 'private hosts and subnets that webhooks may call', parsers.webhookHosts),
  flag('--log-level <level>', 'debug logs every request').choices(logLevels).default('info'),
  flag('--demo [boolean]', 'fill an empty store with a made-up project', parsers.toggle).preset('true'),
  flag('--oidc-issuer <url>', 'the OpenID Connect provider, for single sign-on'),
  flag('--oidc-client-id <id>', "this server's id there; its secret is RECENSION_OIDC_CLIENT_SECRET"),
  flag('--oidc-join <list>', 'who may come in: anyone, group:NAME, domain:NAME, subject:ID', parsers.names),
  flag('--oidc-admin-groups <list>', 'the groups whose members are administrators', parsers.names),
  flag('--oidc-roles <list>', 'the roles that groups give, as GROUP=SCHEMA/ROLE', parsers.names),
  flag('--oidc-groups-claim <name>', 'the claim that lists the groups, if it is not "groups"'),
  flag('--oidc-scopes <list>', 'the scopes to ask for', parsers.list),
  flag('--oidc-audiences <list>', 'audiences of access tokens to accept beside the root', parsers.list),
  // An empty variable means unset, and must not turn passwords off.
  flag('--passwords <boolean>', 'false leaves only single sign-on', (text) => !text || parsers.toggle(text)),
];

/** Adds the server's commands. Each imports the server lazily, so that the client's commands start quickly. */
export function addServerCommands(program: Command): void {
  const serve = program
    .command('serve')
    .description('run the server')
    .addHelpText(
      'after',
      '\nAn empty store gets the user admin, with RECENSION_ADMIN_PASSWORD or a random password.',
    )
    .showHelpAfterError(false)
    .action(async (flags: ServeOptions) => (await import('./serve.ts')).run(flags));
  for (const option of serveFlags()) serve.addOption(option);

  program
    .command('reset-password')
    .description("set a lost password, on the server's machine")
    .argument('[user]', "the user's name", 'admin')
    .addOption(storeFlag())
    .option('--stdin', 'read the password from standard input, rather than make one up')
    .action(async (name: string, flags: { store: string; stdin?: boolean }) =>
      (await import('./reset-password.ts')).run(name, flags),
    );
  addBackupCommands(program);
}
