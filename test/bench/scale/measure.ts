import { median, millisecondsOf, miss, rounded } from '../kit/figures.ts';
import { caughtUp } from '../kit/project.ts';
import { checkMemory, type Server, signIn } from '../kit/servers.ts';
import { jobs } from './jobs.ts';
import { type Seeded, visitorName } from './seed.ts';

const mostSlowdown = 1.5;
const mostReadyTime = 2000;

/** Gives each one's median time. Taking turns spreads the machine's drift over both. */
async function alternate(runs: (() => Promise<unknown>)[], milliseconds: number): Promise<number[]> {
  const times = runs.map((): number[] => []);
  const end = performance.now() + milliseconds;
  do {
    for (const [at, run] of runs.entries()) times[at]!.push(await millisecondsOf(run));
  } while (performance.now() < end);
  // The first quarter warms up.
  return times.map((all) => median(all.slice(all.length / 4)));
}

/** `sides` are the smaller store and the larger. */
export async function measure(sides: (Seeded & { server: Server })[], only: RegExp, milliseconds: number) {
  for (const [name, sample] of [
    ['admin', 'anywhere'],
    [visitorName, 'longLine'],
  ] as const) {
    const users = await Promise.all(sides.map(({ server }) => signIn(server.url, name)));
    const rows = {};
    for (const [title, job] of Object.entries(jobs).filter(([title]) => only.test(title))) {
      const prepared = await Promise.all(sides.map(({ samples }, at) => job(users[at]!, samples[sample])));
      const [smaller, larger] = (await alternate(
        prepared.map(({ run }) => run),
        milliseconds,
      )) as [number, number];
      rows[title] = {
        'smaller, ms': rounded(smaller),
        'larger, ms': rounded(larger),
        ratio: rounded(larger / smaller),
        items: [...new Set(prepared.map(({ items }) => items))].join(' and '),
      };
      if (larger / smaller > mostSlowdown) miss(`“${title}” is ${rows[title].ratio}× slower for ${name}.`);
    }
    console.log(name === visitorName ? 'A user who sees five documents' : 'An administrator');
    console.table(rows);
    for (const { server } of sides) await caughtUp(server);
  }

  for (const { revisions, server } of sides) {
    const ready = Math.round(server.readyAfter);
    console.log(
      `${revisions} revisions: ready after ${ready} ms, at most ${server.memory().peak} MB of memory`,
    );
    if (ready > mostReadyTime) miss(`The server should be ready within ${mostReadyTime} ms.`);
    checkMemory(server);
  }
}
