import { blame } from '../../../json/blame.ts';
import { diff, toPatch } from '../../../json/diff.ts';
import { hide } from '../../../json/mask.ts';
import { versionParser } from '../../../json/share.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { applyRulesWithAncestry } from '../documents/ancestry-job.ts';
import { packBlame } from './blame-entries.ts';
import type { RevisionHistory, ViewOptions } from './history.ts';
import { withRemoteHistory } from './history-rpc.ts';
import { combine } from './combine.ts';
import { assertListable, pointersOf, pointersWithin } from './pointer-lengths.ts';

interface Pair {
  ids: readonly [string, string];
  view: ViewOptions;
}

/** Hidden values are removed before any comparison, so that a diff does not even reveal that they changed. */
function reader(history: RevisionHistory, view: ViewOptions) {
  const parseVersion = versionParser();
  return async (id: string) => hide(parseVersion(await history.content(id)), view.hidden);
}

async function readPair(history: RevisionHistory, { ids, view }: Pair): Promise<[Json, Json]> {
  const read = reader(history, view);
  return [await read(ids[0]), await read(ids[1])];
}

/** The jobs that can run on a worker. Their inputs and results cross threads, so both carry JSON as text. */
const definitions = {
  async diff(history: RevisionHistory, input: Pair & { asPatch: boolean }) {
    const changes = diff(...(await readPair(history, input)), input.view);
    assertListable(pointersOf(changes));
    return stringify(input.asPatch ? toPatch(changes) : changes.map((one) => new Map(Object.entries(one))));
  },

  async blame(history: RevisionHistory, { id, view }: { id: string; view: ViewOptions }) {
    const read = reader(history, view);
    const content = await read(id);
    assertListable(pointersWithin(content));
    const contentOf = async (each: string) => (each === id ? content : read(each));
    return packBlame(await blame(id, history.node, contentOf, view), history);
  },

  merge: combine,

  applyRules: applyRulesWithAncestry,
};

export type JobName = keyof typeof definitions;
export type JobInput<Name extends JobName> = Parameters<(typeof definitions)[Name]>[1];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof definitions)[Name]>>;

const jobs: {
  [Name in JobName]: (history: RevisionHistory, input: JobInput<Name>) => Promise<JobResult<Name>>;
} = definitions;

export const executeJob = <Name extends JobName>(
  name: Name,
  history: RevisionHistory,
  input: JobInput<Name>,
) => jobs[name](history, input);

export const executeJobInWorker = <Name extends JobName>(
  name: Name,
  channel: string,
  input: JobInput<Name>,
) => withRemoteHistory(channel, (history) => executeJob(name, history, input));
