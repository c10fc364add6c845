import { hash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';

/** As long as the server lets a sign-in take. */
const patience = 10 * 60_000;

/** Resolves to the `code` that a browser brings, and rejects if it brings an `error` or does not come. */
function codeFrom(server: Server, signal: AbortSignal | undefined): Promise<string> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new CliError('failed', 'The sign-in was not finished in the browser.'));
    const timer = setTimeout(giveUp, patience);
    signal?.addEventListener('abort', giveUp);
    server.once('close', () => clearTimeout(timer));
    server.on('request', ({ url = '' }, response) => {
      const query = new URLSearchParams(url.split('?')[1]);
      const [code, error] = [query.get('code'), query.get('error')];
      if (code === null && error === null) {
        response.writeHead(404).end();
        return;
      }
      response.setHeader('Content-Type', 'text/plain; charset=utf-8');
      response.end('You can close this page, and go back to the terminal.\n', () => {
        if (code === null) reject(new CliError('denied', error ?? ''));
        else resolve(code);
      });
    });
  });
}

/**
 * Has the user sign in at `start` in a browser, which then brings a code to a port on loopback (RFC 8252). Returns
 * the values for the form that redeems it.
 */
export async function signInByBrowser(
  { err, io }: Context,
  start: string,
  port = 0,
): Promise<{ code: string; verifier: string }> {
  const verifier = randomBytes(32).toString('base64url');
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
    const url = new URL(start);
    url.searchParams.set('port', String((server.address() as AddressInfo).port));
    url.searchParams.set('challenge', hash('sha256', verifier, 'base64url'));
    err.line('To sign in, open this in a browser on this machine:');
    err.line(url.href);
    return { code: await codeFrom(server, io.signal), verifier };
  } finally {
    server.close().closeAllConnections();
  }
}
