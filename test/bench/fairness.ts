// Another user's waits, alone and while the server does large work for an administrator.
//   --documents 5000 (to import and export)  --megabytes 5 (to merge)  --reads 100 (a second)  --store sqlite|mongodb
//   --only REGEXP picks steps by name; --megabytes 0 leaves the merge out
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { reviewSteps } from './fairness/review.ts';
import { transferSteps } from './fairness/transfer.ts';
import { millisecondsOf, percentile, rounded } from './kit/figures.ts';
import { addProject, caughtUp, madeUpContent } from './kit/project.ts';
import { saverOf, send, unseen } from './kit/requests.ts';
import { checkMemory, inTemporaryFolder, type Server, storesOf, withEmptyServer } from './kit/servers.ts';

const { values: flags } = parseArgs({
  options: {
    documents: { type: 'string', default: '5000' },
    megabytes: { type: 'string', default: '5' },
    reads: { type: 'string', default: '100' },
    store: { type: 'string' },
    only: { type: 'string', default: '' },
  },
});
const pause = 1000 / Number(flags.reads);

/** Gives a function that does some work while an editor reads at a steady rate, and saves a fifth as often. */
async function addBystander(server: Server) {
  const { editor, lines } = await addProject(server, 1);
  const { revision, content } = lines[0]!;
  const save = await saverOf(content, editor.headers);

  return async (work: () => Promise<unknown>) => {
    const [reads, saves]: [Promise<number>[], number[]] = [[], []];
    const read = () => reads.push(millisecondsOf(() => send(unseen(revision), editor.headers)));
    // Reads do not wait for one another, or a long stall would count as one slow read.
    const timer = setInterval(read, pause);
    let isWorking = true;
    const working = millisecondsOf(work).finally(() => {
      clearInterval(timer);
      isWorking = false;
    });
    async function keepSaving() {
      do {
        saves.push(await millisecondsOf(() => save(JSON.stringify(madeUpContent(saves.length)))));
        await setTimeout(5 * pause);
      } while (isWorking);
    }
    read();
    const [took] = await Promise.all([working, keepSaving()]);
    return { took, reads: await Promise.all(reads), saves };
  };
}

async function measure(server: Server): Promise<void> {
  const during = await addBystander(server);
  const idle = () => setTimeout(3000);
  await during(idle);
  const rows = {};
  async function run(steps: Record<string, () => Promise<unknown>>) {
    for (const [name, work] of Object.entries(steps)) {
      if (name !== 'alone' && !new RegExp(flags.only).test(name)) continue;
      await caughtUp(server);
      const { took, reads, saves } = await during(work);
      rows[name] = {
        seconds: rounded(took / 1000),
        'read p99, ms': rounded(percentile(reads, 0.99)),
        'slowest read': rounded(percentile(reads, 1)),
        'save p99, ms': rounded(percentile(saves, 0.99)),
        'peak MB so far': server.memory().peak,
      };
      console.log(name, JSON.stringify(rows[name]));
    }
  }
  await run({ alone: idle });
  await inTemporaryFolder(async (folder) =>
    run(await transferSteps(server, Number(flags.documents), folder)),
  );
  if (Number(flags.megabytes) > 0) await run(await reviewSteps(server, Number(flags.megabytes)));
  console.table(rows);
  checkMemory(server);
}

for (const store of storesOf(flags.store)) {
  console.log(`${store}: ${flags.documents} documents of 2 KB, then one of ${flags.megabytes} MB`);
  await withEmptyServer(store, measure);
}
