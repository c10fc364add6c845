import { setFlagsFromString } from 'node:v8';
import { firstAdministrator } from '../server/model/first-start.ts';
import { shutdownGrace } from '../server/options.ts';
import { type RunningServer, serve, type ServeOptions } from '../server/serve.ts';
import { limitHeapGrowth } from '../server/workers/heap-growth.ts';

const signals = ['SIGTERM', 'SIGINT'] as const;

/**
 * Resolves on the first SIGTERM or SIGINT. The handlers are then removed, so a second signal kills the process
 * at once.
 */
function firstSignal(): Promise<string> {
  return new Promise((resolve) => {
    const stop = (signal: string) => {
      for (const other of signals) process.off(other, stop);
      resolve(signal);
    };
    for (const signal of signals) process.on(signal, stop);
  });
}

const passwordsAreOff =
  'passwords are off; "recension reset-password" lets an administrator use one for an hour';
const nobodyMayJoin = 'single sign-on admits nobody until --oidc-join says who may come in';

function howToSignIn({ generatedPassword, demoUsers }: RunningServer, url: string): string[] {
  const lines = generatedPassword
    ? [`sign in as ${firstAdministrator} with the password ${generatedPassword}`]
    : [];
  if (!demoUsers) return lines;
  if (!generatedPassword) {
    lines.push(
      `sign in as ${firstAdministrator} with the password from this store's first start, printed then or set as RECENSION_ADMIN_PASSWORD`,
      'if it is lost, "recension reset-password NAME" sets a new one',
    );
  }
  return [
    ...lines,
    demoUsers.length > 0
      ? `the made-up users ${demoUsers.join(', ')} have the same password`
      : 'the store was not empty, so no demo was added',
    `open ${url} in a browser`,
  ];
}

/** V8's flags hold for the whole process, so the command sets them and the library does not. */
function tuneV8(): void {
  limitHeapGrowth();
  // A group of requests often outlives a minor collection. V8 would conclude that what they allocate is long-lived.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Node 20 takes some ten thousand requests to optimise the code that runs once in each. Later V8s lack this flag.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=16000');
}

/** Runs the server until SIGTERM or SIGINT, then shuts it down gracefully. */
export async function run(flags: ServeOptions): Promise<void> {
  tuneV8();
  // Container configurations often leave a variable unset by making it empty.
  const unlessEmpty = (text?: string) => (text === '' ? undefined : text);
  const publicUrl = unlessEmpty(flags.publicUrl);
  const adminPassword = unlessEmpty(process.env.RECENSION_ADMIN_PASSWORD);
  const server = await serve({ ...flags, publicUrl, adminPassword });
  const stopping = firstSignal();
  const { pino: logger } = server.logger;
  const root = publicUrl ? `${publicUrl}/` : server.url;
  const lines = flags.passwords === false ? [passwordsAreOff] : howToSignIn(server, root);
  if (flags.oidcIssuer && !flags.oidcJoin?.length) lines.push(nobodyMayJoin);
  for (const line of lines) console.log(line);
  console.log(`listening on ${server.url}`);
  logger.info({ url: server.url, layout: flags.layout }, 'started');

  logger.info({ signal: await stopping }, 'stopping');
  await server.close(shutdownGrace);
  logger.info('stopped');
}
