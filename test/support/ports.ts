import { once } from 'node:events';
import { createServer } from 'node:net';

// Below the ports that the system hands out, or another test's socket could get one before its server listens or while
// that is down. Each process starts at a place of its own.
let nextPort = 12_000 + (process.pid % 500) * 40;

/** A port of loopback for a server that must know its address before it starts, or that starts again. */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = nextPort++;
    const server = createServer().listen(port, '127.0.0.1');
    try {
      await once(server, 'listening');
      await once(server.close(), 'close');
      return port;
    } catch (error) {
      if (error.code !== 'EADDRINUSE') throw error;
    }
  }
}
