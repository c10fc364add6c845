import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** `broken` resets every connection, `silent` lets nothing through, and `lossy` hangs up in place of a reply. */
type Mode = 'open' | 'broken' | 'silent' | 'lossy';

/** A piece of network on loopback that a test can break. */
export async function startRelay(port: number) {
  const sockets = new Set<Socket>();
  let mode: Mode = 'open';
  let doomed = /^/;

  const server = createServer((near) => {
    if (mode === 'broken') return near.destroy();
    const far = connect(port, '127.0.0.1');
    const hangUp = () => [near, far].forEach((socket) => (socket.destroy(), sockets.delete(socket)));
    for (const socket of [near, far])
      sockets.add(socket.setNoDelay().on('error', hangUp).on('close', hangUp));
    let losesReply = false;
    near.on('data', (data) => {
      if (mode === 'lossy' && doomed.test(data.toString('latin1'))) losesReply = true;
      if (mode !== 'silent') far.write(data);
    });
    far.on('data', (data) => {
      if (!losesReply) return void (mode !== 'silent' && near.write(data));
      mode = 'open';
      relay.lostReplies++;
      hangUp();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const relay = {
    port: (server.address() as AddressInfo).port,
    lostReplies: 0,
    set(next: Exclude<Mode, 'lossy'>) {
      // A connection that has dropped bytes is of no more use.
      if (next === 'broken' || mode === 'silent') sockets.forEach((socket) => socket.destroy());
      mode = next;
    },
    /** Delivers the next request that matches, and loses its reply. */
    loseReplyTo(request: RegExp) {
      [mode, doomed] = ['lossy', request];
    },
    async close() {
      relay.set('broken');
      await once(server.close(), 'close');
    },
  };
  return relay;
}
