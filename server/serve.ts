import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { openRecension, type Recension, type RecensionOptions } from './open.ts';

export interface ServeOptions extends RecensionOptions {
  /** 0 picks a free one. */
  port: number;
  host?: string;
}

export interface RunningServer extends Recension {
  url: string;
  close(): Promise<void>;
}

export async function serve(options: ServeOptions): Promise<RunningServer> {
  const { host = '127.0.0.1' } = options;
  const recension = await openRecension(options);
  const server = recension.app.listen(options.port, host);
  try {
    await once(server, 'listening');
  } catch (error) {
    await recension.workspace.close();
    throw error;
  }
  const { port } = server.address() as AddressInfo;

  async function close(): Promise<void> {
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
    await recension.workspace.close();
  }
  return { ...recension, url: `http://${host.includes(':') ? `[${host}]` : host}:${port}/`, close };
}
