import { type Command, InvalidArgumentError, Option } from 'commander';
import { type LayoutName, layoutNames } from '../server/http/layouts/layout.ts';

interface Flags {
  port: number;
  host: string;
  store: string;
  layout: LayoutName;
  publicUrl?: string;
  demo?: boolean;
}

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

async function run(flags: Flags): Promise<void> {
  const { serve } = await import('../server/serve.ts');
  const server = await serve({ ...flags, adminPassword: process.env.RECENSION_ADMIN_PASSWORD });
  if (server.generatedPassword) console.log(`sign in as admin with the password ${server.generatedPassword}`);
  if (server.demoUsers)
    console.log(`the made-up users ${server.demoUsers.join(', ')} have the same password`);
  console.log(`listening on ${server.url}`);
}

export function addServerCommands(program: Command): void {
  const option = (flags: string, description: string, variable: string) =>
    new Option(flags, description).env(`RECENSION_${variable}`);
  program
    .command('serve')
    .description('run the server')
    .addOption(
      option('--port <number>', 'the port; 0 picks a free one', 'PORT').argParser(port).default(3000),
    )
    .addOption(option('--host <address>', 'the address to bind to', 'HOST').default('127.0.0.1'))
    .addOption(
      option('--store <location>', 'a SQLite file or a mongodb:// URI', 'STORE').default('recension.sqlite'),
    )
    .addOption(option('--layout <name>', 'the shape of URIs', 'LAYOUT').choices(layoutNames).default('flat'))
    .addOption(option('--public-url <url>', 'the root as users reach it', 'PUBLIC_URL'))
    .addOption(option('--demo', 'fill an empty store with a made-up project', 'DEMO'))
    .action(run);
}
