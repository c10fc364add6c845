// Keeps many event streams open during steady saves, and follows the server's memory.
//   --minutes 10  --streams 1000  --saves 5 (a second)  --store sqlite|mongodb
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { createParser } from 'eventsource-parser';
import { median, miss } from './kit/figures.ts';
import { addProject, madeUpContent } from './kit/project.ts';
import { begin, inParallel, saverOf } from './kit/requests.ts';
import { checkMemory, type Server, storesOf, type User, withEmptyServer } from './kit/servers.ts';

const { values: flags } = parseArgs({
  options: {
    minutes: { type: 'string', default: '10' },
    streams: { type: 'string', default: '1000' },
    saves: { type: 'string', default: '5' },
    store: { type: 'string' },
  },
});
const [duration, pause] = [Number(flags.minutes) * 60_000, 1000 / Number(flags.saves)];
const periods = 10;
/** The collector, and caches that are still filling, move memory by up to this much. */
const mostGrowth = 1.05;

async function openStreams(user: User) {
  const { href } = (await user.root()).link('events')!;
  return inParallel(Number(flags.streams), async () => {
    const reply = await begin(href, { ...user.headers, Accept: 'text/event-stream' });
    const stream = { reply, heard: 0 };
    const parser = createParser({ onEvent: () => stream.heard++ });
    reply.setEncoding('utf8').on('data', (text: string) => parser.feed(text));
    return stream;
  });
}

async function soak(server: Server): Promise<void> {
  const { editor, lines } = await addProject(server, 20);
  const savers = await Promise.all(lines.map(({ content }) => saverOf(content, editor.headers)));
  console.log(`  before the streams: ${server.memory().now} MB`);
  const streams = await openStreams(editor);
  const start = performance.now();
  const megabytes: number[] = [];
  let saves = 0;
  for (let period = 1; period <= periods; period++) {
    const readings: number[] = [];
    do {
      await savers[saves % savers.length]!(JSON.stringify(madeUpContent(++saves)));
      readings.push(server.memory().now);
      await setTimeout(Math.max(0, start + saves * pause - performance.now()));
    } while (performance.now() < start + (duration * period) / periods);
    megabytes.push(median(readings));
    console.log(
      `  ${Math.round((performance.now() - start) / 1000)} s, ${saves} saves: ${megabytes.at(-1)} MB`,
    );
  }

  const behind = () => streams.filter(({ heard, reply }) => heard < saves || reply.destroyed).length;
  for (let patience = 100; patience > 0 && behind() > 0; patience--) await setTimeout(100);
  // The first periods warm up.
  const [middle, end] = [median(megabytes.slice(3, 6)), median(megabytes.slice(-3))];
  console.log(`  ${streams.length - behind()} of ${streams.length} streams stayed open and heard every save`);
  console.log(`  ${middle} MB in the middle, ${end} MB at the end, ${server.memory().peak} MB at most`);
  if (behind() > 0) miss('Every stream should hear every save.');
  if (end > middle * mostGrowth) miss('Memory should not grow.');
  checkMemory(server);
  for (const { reply } of streams) reply.destroy();
}

for (const store of storesOf(flags.store)) {
  console.log(store);
  await withEmptyServer(store, soak);
}
