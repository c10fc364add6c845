import { once } from 'node:events';
import { Client } from '../../core/index.ts';
import type { HttpOptions } from '../../mcp/http/serve.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';

async function overStdio(context: Context, url: string | undefined, flags: Partial<HttpOptions>) {
  if (flags.host ?? flags.publicUrl ?? flags.origins)
    throw new CliError('usage', '--host, --public-url and --origins need --port.');
  const { serveOverStdio } = await import('../../mcp/stdio.ts');
  await serveOverStdio(await context.connect<unknown>(url), context.io, flags);
}

async function overHttp(context: Context, url: string | undefined, flags: HttpOptions) {
  const { serveOverHttp } = await import('../../mcp/http/serve.ts');
  // `context.connect` is not used, because it would lend this user's token to every caller.
  const bridge = await serveOverHttp(new Client(await context.root(url)), flags);
  context.report({ url: bridge.url }, `listening on ${bridge.url}`);
  const { signal = new AbortController().signal } = context.io;
  if (!signal.aborted) await once(signal, 'abort');
  await bridge.close();
}

export function mcp(context: Context, url: string | undefined, flags: Partial<HttpOptions>): Promise<void> {
  const { port } = flags;
  return port === undefined ? overStdio(context, url, flags) : overHttp(context, url, { ...flags, port });
}
