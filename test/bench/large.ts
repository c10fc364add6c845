// What one large document costs: the server's peak memory, and how long another user's small read is held up.
// Each case starts a server of its own. Only Linux tells the figures.
//   --only REGEXP picks cases by name  --scale 1 (times the sizes of the documents)  --store sqlite|mongodb
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { millisecondsOf, rounded } from './kit/figures.ts';
import { addProject } from './kit/project.ts';
import { send, unseen } from './kit/requests.ts';
import { type Server, storesOf, withEmptyServer } from './kit/servers.ts';
import { cases } from './large/cases.ts';

const { values: flags } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    scale: { type: 'string', default: '1' },
    store: { type: 'string', default: 'sqlite' },
  },
});

/** The milliseconds for which the thread that serves requests has had a core. Other programs do not add to it. */
const busyTime = ({ pid }: Server) =>
  Number(readFileSync(`/proc/${pid}/task/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6;

/** Does the work while another user reads again and again. */
async function watch(server: Server, read: () => Promise<unknown>, work: () => Promise<unknown>) {
  let [isWorking, wait, busy, failure] = [true, 0, 0, ''];
  const attempt = () => work().catch((error: Error) => (failure = error.message.slice(0, 300)));
  const working = millisecondsOf(attempt).finally(() => (isWorking = false));
  while (isWorking) {
    const before = busyTime(server);
    await setTimeout(25);
    wait = Math.max(wait, await millisecondsOf(read));
    busy = Math.max(busy, busyTime(server) - before);
  }
  return {
    seconds: rounded((await working) / 1000),
    'longest wait, ms': Math.round(wait),
    'longest busy, ms': Math.round(busy),
    'MB afterwards': server.memory().now,
    'peak MB so far': server.memory().peak,
    ...(failure && { failure }),
  };
}

for (const store of storesOf(flags.store)) {
  for (const [name, stepsOf] of Object.entries(cases)) {
    if (!new RegExp(flags.only).test(name)) continue;
    await withEmptyServer(store, async (server) => {
      const { editor, lines } = await addProject(server, 1);
      const read = () => send(unseen(lines[0]!.content), editor.headers);
      for await (const [step, work] of stepsOf(server, Number(flags.scale))) {
        const figures = await watch(server, read, work);
        console.log(`${store}, ${name}, ${step}:`, JSON.stringify(figures));
        if (figures.failure) process.exitCode = 1;
      }
    });
  }
}
