import pLimit from 'p-limit';
import { t } from '../../../language/phrase.ts';
import { runInWorker, WorkerTimeoutError } from '../../workers/pool.ts';
import { ApiError } from '../errors.ts';
import type { Archive } from './archive.ts';
import { lend } from './channel.ts';
import { type JobName, type Order, type Outcome, perform } from './jobs.ts';

/** Characters of content. Below this, a job takes less time than handing it to a thread. */
const largestInline = 50_000;
const timeout = 120_000;

class Outgrown extends Error {}

/** One at a time, which leaves a thread for validating saves. */
const inTurn = pLimit(1);

/** Which contents a job will read shows only as it goes, so it starts here and gives up at the first large one. */
const smallPartOf = (archive: Archive): Archive => ({
  ...archive,
  async content(id) {
    const text = await archive.content(id);
    if (text.length > largestInline) throw new Outgrown();
    await new Promise(setImmediate);
    return text;
  },
});

/** Does a job here if it is small, and otherwise on a thread. `size` counts the content in the order itself. */
export async function run<Name extends JobName>(
  name: Name,
  archive: Archive,
  order: Order<Name>,
  size = 0,
): Promise<Outcome<Name>> {
  try {
    if (size <= largestInline) return await perform(name, smallPartOf(archive), order);
  } catch (error) {
    if (!(error instanceof Outgrown)) throw error;
  }
  const jobs = new URL('./jobs.ts', import.meta.url);
  const onThread = (channel: string) =>
    runInWorker<Outcome<Name>>(jobs, 'performOnThread', [name, channel, order], { timeout });
  return inTurn(() => lend(archive, onThread)).catch((error: unknown) => {
    if (!(error instanceof WorkerTimeoutError)) throw error;
    throw new ApiError('too-large', t`Comparing these revisions took too long, and was stopped.`);
  });
}
