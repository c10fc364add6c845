import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseJson } from '../../../client/core/index.ts';
import { launchProgram } from '../../support/process.ts';
import { miss, rounded } from '../kit/figures.ts';
import { inTemporaryFolder, withEmptyServer } from '../kit/servers.ts';
import { loadTarget, raceFileOf } from './target.ts';

/** How many times the best peer's rate each job should reach. */
const aims = { sqlite: { read: 3, page: 3, save: 3 }, mongodb: { read: 1.5, page: 2.5, save: 2.5 } };

const printSample = `
import json, runpy, sys
race = runpy.run_path(sys.argv[1])
print(json.dumps({"schema": race["SCHEMA"], "content": race["CONTENT"], "documents": race["DOCUMENTS"]}))`;

/** What the race loads into every system. */
export const sampleOf = (script: string) =>
  parseJson(execFileSync('python3', ['-c', printSample, script], { encoding: 'utf8' }));

function resultsIn(report: string) {
  return report.split('\n').flatMap((line) =>
    Array.from(line.matchAll(/(\w+) +(\d+)\/s p99 +(\S+) failed (\d+)/g), ([, job, rate, p99, failed]) => ({
      system: line.split(' ')[0]!,
      job,
      rate: Number(rate),
      p99,
      failed: Number(failed),
    })),
  );
}

function compare(report: string, stores: string[], peers: string[]): void {
  const results = resultsIn(report).sort((a, b) => b.rate - a.rate);
  const rows = {};
  for (const store of stores) {
    for (const { job, rate, p99, failed } of resultsIn(report).filter(({ system }) => system === store)) {
      const fastestOf = (systems: string[]) =>
        results.find((one) => one.job === job && systems.includes(one.system));
      const [best, floor] = [fastestOf(peers)!, fastestOf(['floor'])!];
      const ratio = rounded(rate / best.rate);
      rows[`${store} ${job}`] = {
        'a second': rate,
        p99,
        'best peer': `${best.system}, ${best.rate}/s, p99 ${best.p99}`,
        '× best peer': ratio,
        '× floor': rounded(rate / floor.rate),
      };
      if (failed > 0) miss(`${failed} requests failed in ${job} on ${store}.`);
      const aim = aims[store][job];
      if (ratio < aim) miss(`${job} on ${store} is ${ratio}× the best peer, not ${aim}×.`);
    }
  }
  console.table(rows);
}

/** Measures the peers and our stores in one run of `peers/race` in the shared folder. */
export function race(sharedFolder: string, stores: string[], peers: string[]): Promise<void> {
  const script = join(sharedFolder, 'peers/race');
  const { documents, ...sample } = sampleOf(script);

  return inTemporaryFolder(async (folder) => {
    const fileOf = (store: string) => join(folder, `${store}.json`);
    async function start([store, ...others]: string[]): Promise<void> {
      if (!store) return run();
      return withEmptyServer(store, async (server) => {
        await writeFile(fileOf(store), raceFileOf(await loadTarget(server, documents, sample)));
        return start(others);
      });
    }
    async function run(): Promise<void> {
      // We come last, so that what a server still derives from its saves cannot slow a peer.
      const { child, ended } = launchProgram(script, [
        ...peers,
        ...stores.flatMap((one) => ['floor', fileOf(one)]),
      ]);
      child.stdout!.pipe(process.stdout, { end: false });
      const { code, stdout, stderr } = await ended;
      if (code !== 0) throw new Error(`The race failed:\n${stderr.slice(-3000)}`);
      compare(stdout, stores, peers);
    }
    return start(stores);
  });
}
