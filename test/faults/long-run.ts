// Usage: npx tsx test/faults/long-run.ts sqlite|mongo [kills] [seed] [clients]
// SIGHUP ends the kills early, and what was written until then is still checked.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startMongod } from '../support/mongod.ts';
import { type Moment, runKills } from './kills.ts';
import { Random } from './random.ts';

const [kind, kills = '200', seed = '1', clients = '8'] = process.argv.slice(2);
if ((kind !== 'sqlite' && kind !== 'mongo') || !(Number(kills) > 0 && Number(clients) > 0)) {
  throw new Error(
    'Give sqlite or mongo, and then any of: the number of kills, a seed, the number of clients.',
  );
}

let isCutShort = false;
process.once('SIGHUP', () => (isCutShort = true));

function* moments(): Generator<Moment> {
  const random = new Random(`moments ${seed}`);
  const all: Moment[] = [];
  while (all.length < Number(kills)) {
    const choice = random.below(20);
    if (choice < 1) all.push('import', 'migration');
    else if (choice < 3) all.push('accept');
    else all.push(choice % 4 === 0 ? 'outage' : 'load', ...(choice < 9 ? (['start-up'] as const) : []));
  }
  // The first start takes one kill.
  for (const moment of all.slice(0, Number(kills) - 1)) if (!isCutShort) yield moment;
}

/** A busy machine must not be taken for a lost database, which would stop a server from starting. */
const patience = 'connectTimeoutMS=30000&serverSelectionTimeoutMS=30000';

const began = Date.now();
const seconds = () => Math.round((Date.now() - began) / 1000);
const folder = await mkdtemp(join(tmpdir(), 'recension-kills-'));
const mongod = kind === 'mongo' ? await startMongod({ parent: folder }) : undefined;
try {
  const { faults, ...figures } = await runKills({
    store: mongod ? `${mongod.uri}kills?${patience}` : join(folder, 'kills.sqlite'),
    seed,
    moments: moments(),
    clients: Number(clients),
    onKill: (count) => count % 10 === 0 && console.log(`${count} kills in ${seconds()} s`),
  });
  console.log({ kind, seed, ...figures, faults: faults.length, seconds: seconds() });
  for (const fault of faults.slice(0, 50)) console.log(fault);
  if (faults.length > 0) process.exitCode = 1;
} finally {
  await mongod?.stop();
  if (process.exitCode && !mongod) console.log(`The store is in ${folder}.`);
  else await rm(folder, { recursive: true });
}
