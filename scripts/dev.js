// `npm run dev -- [FLAGS]` runs the server from its sources, and restarts it on a change. Vite stands in front:
// it serves the workbench from its sources, reloads it on a change, and passes on every other request.
// Nothing is built, so the code that reloads a page never reaches dist/ or needs a weaker content security policy.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer as createTcpServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createServer } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
const host = '127.0.0.1';
const workbenchPath = '/workbench/';

async function freePort() {
  const probe = createTcpServer().listen(0, host);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

const { port } = parseArgs({
  strict: false,
  options: { port: { type: 'string', default: process.env.RECENSION_PORT || '3000' } },
}).values;
const serverPort = await freePort();

/** Holds a request while the server restarts, for ten seconds at most, so that an open page sees no failure. */
async function waitForServer() {
  for (let attempt = 0; attempt < 100; attempt++) {
    const socket = connect(serverPort, host);
    try {
      await once(socket, 'connect');
      socket.destroy();
      return;
    } catch {
      await sleep(100);
    }
  }
}

const vite = await createServer({
  configFile: `${root}vite.config.js`,
  base: workbenchPath,
  clearScreen: false,
  server: {
    host,
    port: Number(port),
    strictPort: true,
    // The server answers preflight requests itself.
    cors: false,
    proxy: { [`^(?!${workbenchPath})`]: { target: `http://${host}:${serverPort}`, bypass: waitForServer } },
  },
});
await vite.listen().catch((error) => {
  console.error(`${error.message}. Choose another with: npm run dev -- --port NUMBER`);
  process.exit(1);
});

const tsx = fileURLToPath(import.meta.resolve('tsx/cli'));
// tsx follows the main thread's imports, which leave out a new resource and the files of worker threads.
const watch = ['watch', '--clear-screen=false', '--include', 'server/**', '--include', 'json/**'];
const publicUrl = `http://${host}:${vite.httpServer.address().port}`;
const serve = ['serve', '--demo', '--public-url', publicUrl, ...process.argv.slice(2), '--port', serverPort];
const server = spawn(process.execPath, [tsx, ...watch, 'bin/main.ts', ...serve], {
  cwd: root,
  stdio: 'inherit',
});

// Ctrl-C reaches tsx by itself, and a second signal would cut the server's shutdown short, so signals are passed on late.
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => setTimeout(() => server.kill(signal), 1000).unref());
await once(server, 'exit');
await vite.close();
